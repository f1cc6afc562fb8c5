package sorami.maps.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.UUID;
import sorami.maps.tiles.Bounds;

/**
 * The tiles of one download or one file.
 *
 * @param id follows from what it holds, so that the same is not kept twice
 * @param cellM for a grid, how far apart its heights are
 * @param origin the address that it is downloaded from; empty for a file
 * @param boxes what a download covers
 */
public record TileSet(
    String id,
    Kind kind,
    String name,
    String credit,
    Bounds bounds,
    int minZoom,
    int maxZoom,
    double cellM,
    String origin,
    List<Bounds> boxes,
    Progress progress) {
  /** What its tiles are. */
  public enum Kind {
    /** Pictures of the map. */
    MAP,
    /** Heights as GSI codes them in PNG. */
    GROUND,
    /** Heights at even steps of latitude and longitude, in pieces of a quarter degree. */
    GRID,
    /** Heights that were fetched one by one as they were needed. */
    FETCHED
  }

  /** How a set stands. All after {@link #PAUSED} say why a download has stopped. */
  public enum State {
    READY,
    DOWNLOADING,
    PAUSED,
    UNREACHABLE,
    REFUSED,
    NO_TILES,
    NO_ROOM
  }

  /** Tiles that the server does not have, such as the sea's, count as held and as absent. */
  public record Progress(State state, long held, long absent, long wanted, long bytes) {
    /** Before any tile is stored. */
    public Progress(State state, long wanted) {
      this(state, 0, 0, wanted, 0);
    }
  }

  public static String idOf(String content) {
    return UUID.nameUUIDFromBytes(content.getBytes(UTF_8)).toString();
  }

  public boolean isReady() {
    return progress.state() == State.READY;
  }
}
