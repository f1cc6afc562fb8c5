package sorami.tracking.registry;

import java.util.UUID;
import org.locationtech.jts.geom.Geometry;

/** A site or a jurisdiction. It has no effect until an admin has confirmed it. */
public record Place(
    UUID id, String org, Type type, String name, Geometry shape, boolean confirmed) {
  /** A site is a point, and a jurisdiction an area. */
  public enum Type {
    SITE,
    JURISDICTION
  }
}
