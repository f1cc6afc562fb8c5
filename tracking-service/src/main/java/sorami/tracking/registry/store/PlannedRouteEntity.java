package sorami.tracking.registry.store;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Arrays;
import java.util.UUID;
import sorami.tracking.registry.aircraft.PlannedRoute;
import sorami.tracking.support.geo.Shapes;

/** A row of {@code planned_route}. */
@Entity
@Table(name = "planned_route")
public class PlannedRouteEntity {
  @Id public UUID aircraftId;

  @Column(name = "corridor_m")
  public double corridorM;

  public String wkt;
  public Instant setAt;

  public PlannedRoute value() {
    return new PlannedRoute(
        Arrays.stream(Shapes.ofWkt(wkt, 1).getCoordinates()).map(Shapes::latLon).toList(),
        corridorM);
  }
}
