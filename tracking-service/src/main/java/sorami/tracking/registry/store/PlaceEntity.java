package sorami.tracking.registry.store;

import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import sorami.tracking.registry.Place;
import sorami.tracking.support.geo.Shapes;

/** A row of {@code place}. */
@Entity
@Table(name = "place")
public class PlaceEntity {
  @Id public UUID id;
  public String org;

  @Enumerated(EnumType.STRING)
  public Place.Type type;

  public String name;
  public String wkt;
  public boolean confirmed;

  public Place value() {
    return new Place(
        id, org, type, name, Shapes.ofWkt(wkt, type == Place.Type.SITE ? 0 : 2), confirmed);
  }
}
