package sorami.tracking.registry;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import sorami.core.geo.LatLon;
import sorami.tracking.support.geo.Area;
import sorami.tracking.support.geo.Shapes;

/** An organisation with its confirmed places. */
public record Organisation(String id, String name, List<LatLon> sites, Area jurisdiction) {
  static Organisation of(String id, String name, List<Place> places) {
    Map<Boolean, List<Place>> confirmed =
        places.stream()
            .filter(place -> place.confirmed() && place.org().equals(id))
            .collect(Collectors.partitioningBy(place -> place.type() == Place.Type.SITE));
    return new Organisation(
        id,
        name,
        confirmed.getOrDefault(true, List.of()).stream()
            .map(site -> Shapes.latLon(site.shape().getCoordinate()))
            .toList(),
        Area.unionOf(confirmed.getOrDefault(false, List.of()).stream().map(Place::shape).toList()));
  }
}
