package sorami.edge.decode;

import com.google.protobuf.Descriptors.FieldDescriptor;
import java.util.List;
import sorami.core.geo.Rounding;
import sorami.core.proto.Position;

/** Takes out the values for which ingest would refuse a whole reception. */
public final class Plausible {
  private record Limit(FieldDescriptor field, double least, double most) {
    Limit(int number, double least, double most) {
      this(Position.getDescriptor().findFieldByNumber(number), least, most);
    }
  }

  private static final List<Limit> LIMITS =
      List.of(
          new Limit(Position.ALT_MSL_M_FIELD_NUMBER, -1200, 32_767),
          new Limit(Position.HEIGHT_ABOVE_TAKEOFF_M_FIELD_NUMBER, -1200, 32_767),
          new Limit(Position.HEIGHT_ABOVE_GROUND_M_FIELD_NUMBER, -1200, 32_767),
          new Limit(Position.SPEED_MPS_FIELD_NUMBER, 0, 1000),
          new Limit(Position.COURSE_DEG_FIELD_NUMBER, 0, 360),
          new Limit(Position.CLIMB_MPS_FIELD_NUMBER, -400, 400));

  private Plausible() {}

  public static Position.Builder values(Position.Builder position, Fields fields) {
    for (Limit limit : LIMITS) {
      double value = (Double) position.getField(limit.field());
      if (!(value >= limit.least() && value <= limit.most())) {
        fields.drop(limit.field().getJsonName() + " cannot be " + Rounding.measure(value));
        position.clearField(limit.field());
      }
    }
    return position;
  }
}
