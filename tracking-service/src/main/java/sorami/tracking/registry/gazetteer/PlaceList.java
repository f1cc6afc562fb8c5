package sorami.tracking.registry.gazetteer;

import java.util.List;
import java.util.UUID;
import sorami.tracking.registry.accounts.Viewer;

/**
 * A file of places that someone loaded.
 *
 * @param shared an admin's, which everyone sees. Any other is its organisation's alone
 * @param places none if its row is damaged
 */
public record PlaceList(UUID id, String org, boolean shared, String name, List<NamedPlace> places) {
  public boolean isSeenBy(Viewer viewer) {
    return shared || org.equals(viewer.org());
  }

  public boolean isManagedBy(Viewer viewer) {
    return viewer.isAdmin()
        || (!shared && viewer.watchesJurisdiction() && org.equals(viewer.org()));
  }

  /** Names one of its areas, in the API. */
  public String boundaryId(int index) {
    return id + "." + index;
  }
}
