package sorami.tracking.support.geo;

import java.util.List;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import sorami.core.geo.LatLon;

/** Polygons, indexed for asking what lies in them. The edge is inside. */
public final class Area {
  public static final Area NOWHERE = new Area(Shapes.FACTORY.createPolygon());
  public static final Area EVERYWHERE = new Area(Shapes.of(Box.WORLD));

  private final PreparedGeometry shape;
  private final IndexedPointInAreaLocator points;

  public Area(Geometry polygons) {
    this.shape = PreparedGeometryFactory.prepare(polygons);
    this.points = new IndexedPointInAreaLocator(polygons);
  }

  public static Area unionOf(List<Geometry> polygons) {
    return polygons.isEmpty() ? NOWHERE : new Area(Shapes.union(polygons));
  }

  public Geometry shape() {
    return shape.getGeometry();
  }

  public boolean isEmpty() {
    return shape().isEmpty();
  }

  public boolean contains(LatLon point) {
    return equals(EVERYWHERE)
        || (!isEmpty()
            && points.locate(new Coordinate(point.lon(), point.lat())) != Location.EXTERIOR);
  }

  public boolean covers(Box box) {
    return covers(Shapes.of(box));
  }

  public boolean touches(Box box) {
    return touches(Shapes.of(box));
  }

  public boolean covers(Geometry other) {
    return shape.covers(other);
  }

  public boolean touches(Geometry other) {
    return shape.intersects(other);
  }

  public Box bounds() {
    return Shapes.bounds(shape());
  }
}
