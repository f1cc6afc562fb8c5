package sorami.edge.decode;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import sorami.core.geo.Rounding;
import sorami.core.proto.Position;

/** Takes out the values for which ingest would refuse a whole reception. */
public final class Plausible {
  private record Limit(
      String name,
      double least,
      double most,
      ToDoubleFunction<Position.Builder> value,
      Consumer<Position.Builder> clear) {}

  private static final List<Limit> LIMITS =
      List.of(
          new Limit(
              "the height",
              -1200,
              32_767,
              Position.Builder::getAltMslM,
              Position.Builder::clearAltMslM),
          new Limit(
              "the height above take-off",
              -1200,
              32_767,
              Position.Builder::getHeightAboveTakeoffM,
              Position.Builder::clearHeightAboveTakeoffM),
          new Limit(
              "the climb",
              -400,
              400,
              Position.Builder::getClimbMps,
              Position.Builder::clearClimbMps));

  private Plausible() {}

  public static Position.Builder values(Position.Builder position, Fields fields) {
    for (Limit limit : LIMITS) {
      double value = limit.value().applyAsDouble(position);
      if (value < limit.least() || value > limit.most()) {
        fields.drop(limit.name() + " cannot be " + Rounding.measure(value));
        limit.clear().accept(position);
      }
    }
    return position;
  }
}
