package sorami.tracking.files.reports;

import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.tracking.files.exports.Csv;
import sorami.tracking.files.paper.Figure;
import sorami.tracking.files.paper.Words;
import sorami.tracking.support.input.Period;
import sorami.tracking.visibility.FixView;
import sorami.tracking.visibility.Trace;

/** Draws charts for print. */
final class Charts {
  private static final int WIDTH = 720;
  private static final int HEIGHT = 120;
  private static final int LEFT = 44;
  private static final int PLOT_WIDTH = WIDTH - LEFT - 12;
  private static final int MOST_POINTS = 700;

  private final Figure figure;
  private final double low;
  private final double high;

  private Charts(String caption, DoubleSummaryStatistics values) {
    double step = roundStep(Math.max(1, (values.getMax() - Math.min(0, values.getMin())) / 3));
    this.figure = new Figure(WIDTH, HEIGHT, caption);
    this.low = step * Math.floor(Math.min(0, values.getMin()) / step);
    this.high = Math.max(low + step, step * Math.ceil(values.getMax() / step));
    for (int n = 0; low + n * step <= high; n++) {
      figure
          .lines()
          .add(new Figure.Mark("grid", "M" + LEFT + " " + y(low + n * step) + "h" + PLOT_WIDTH));
      figure
          .labels()
          .add(
              new Figure.Label(
                  "end", LEFT - 5, y(low + n * step) + 4, Csv.decimal(low + n * step)));
    }
  }

  /** The next 1, 2 or 5 times a power of ten. */
  static double roundStep(double least) {
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    return power
        * IntStream.of(1, 2, 5).filter(factor -> factor * power >= least).findFirst().orElse(10);
  }

  private long y(double value) {
    return Math.round(HEIGHT - 20 - (value - low) / (high - low) * (HEIGHT - 32));
  }

  /** Each is named by its number, counted from {@code first}. */
  static Figure bars(String caption, List<Long> counts, int first) {
    Charts chart =
        new Charts(caption, counts.stream().mapToDouble(Long::doubleValue).summaryStatistics());
    double room = (double) PLOT_WIDTH / counts.size();
    for (int n = 0; n < counts.size(); n++) {
      long middle = Math.round(LEFT + (n + 0.5) * room);
      chart
          .figure
          .lines()
          .add(
              new Figure.Mark(
                  "bar",
                  "M"
                      + (middle - 7)
                      + " "
                      + chart.y(0)
                      + "V"
                      + chart.y(counts.get(n).doubleValue())
                      + "h14V"
                      + chart.y(0)
                      + "z"));
      chart
          .figure
          .labels()
          .add(new Figure.Label("middle", middle, HEIGHT - 5, Integer.toString(first + n)));
    }
    return chart.figure;
  }

  /**
   * Above the ground if that is known throughout, and else above the sea. Empty with no heights.
   */
  static Optional<Figure> heights(Trace trace, Words words) {
    List<FixView> all =
        trace.stretches().stream()
            .flatMap(List::stream)
            .filter(fix -> fix.heightAglM() != null || fix.altMslM() != null)
            .toList();
    if (all.size() < 2) {
      return Optional.empty();
    }
    boolean overGround =
        all.stream().allMatch(fix -> fix.heightAglM() != null)
            || all.stream().allMatch(fix -> fix.altMslM() == null);
    Function<FixView, @Nullable Double> height =
        fix -> overGround ? fix.heightAglM() : fix.altMslM();
    boolean estimated =
        overGround && all.stream().anyMatch(fix -> fix.heightAglEstimated() != null);
    Charts chart =
        new Charts(
            Words.joined(
                " · ",
                words.text(overGround ? "heightAglM" : "altMslM"),
                estimated ? words.text("estimate") : null),
            all.stream()
                .flatMap(fix -> Stream.ofNullable(height.apply(fix)))
                .mapToDouble(Double::doubleValue)
                .summaryStatistics());
    Period period = new Period(all.get(0).time(), all.get(all.size() - 1).time());
    int stride = 1 + all.size() / MOST_POINTS;
    for (List<FixView> stretch : trace.stretches()) {
      StringJoiner path = new StringJoiner("L", "M", "h0").setEmptyValue("");
      for (int n = 0; n < stretch.size(); n += stride) {
        Double heightM = height.apply(stretch.get(n));
        if (heightM != null) {
          path.add(
              (LEFT
                      + PLOT_WIDTH
                          * Duration.between(period.from(), stretch.get(n).time()).toMillis()
                          / Math.max(1, period.length().toMillis()))
                  + " "
                  + chart.y(heightM));
        }
      }
      chart.figure.lines().add(new Figure.Mark("flight", path.toString()));
    }
    chart
        .figure
        .labels()
        .add(new Figure.Label("time", LEFT, HEIGHT - 5, words.clock(period.from())));
    chart
        .figure
        .labels()
        .add(new Figure.Label("end", LEFT + PLOT_WIDTH, HEIGHT - 5, words.clock(period.to())));
    return Optional.of(chart.figure);
  }
}
