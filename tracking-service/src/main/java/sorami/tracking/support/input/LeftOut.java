package sorami.tracking.support.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.json.Outbound;

/**
 * Something in a user's own file that was not imported.
 *
 * @param file within a zip
 * @param name of the placemark, feature or link; absent for a whole file
 */
@Outbound
public record LeftOut(@Nullable String file, @Nullable String name, String reason) {
  /** Why. */
  public enum Reason {
    OTHER_FILE,
    SAME_CONTENT,
    OUTSIDE_LINK,
    MISSING_LINK,
    NO_AREA,
    NO_RESTRICTION,
    NOT_THE_ROUTE,
    JUMP
  }

  /** Gathers them while an upload is read. */
  public static final class Notes {
    private static final int MOST = 500;

    private final List<LeftOut> first = new ArrayList<>();
    private int count;

    public void add(String file, String name, Reason reason) {
      if (++count <= MOST) {
        first.add(new LeftOut(shown(file), shown(name), Check.label(reason)));
      }
    }

    private static @Nullable String shown(String text) {
      String plain = text.replaceAll("[\\p{Cc}\\p{Cs}]+", " ").strip();
      return plain.isEmpty()
          ? null
          : plain
              .codePoints()
              .limit(200)
              .mapToObj(Character::toString)
              .collect(Collectors.joining());
    }

    public List<LeftOut> list() {
      return List.copyOf(first);
    }

    public int count() {
      return count;
    }

    /** A refusal of a file in which nothing could be used, with what it did hold. */
    public Refusal naming(Refusal refusal) {
      List<String> names =
          first.stream()
              .limit(10)
              .flatMap(one -> Stream.ofNullable(one.name() == null ? one.file() : one.name()))
              .toList();
      return names.isEmpty()
          ? refusal
          : refusal.within(
              "Left out: " + String.join(", ", names) + ". ", Map.of("leftOut", names));
    }
  }
}
