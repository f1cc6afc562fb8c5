package sorami.tracking.files.paper;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A report or a list, to be printed or saved as a workbook.
 *
 * @param wide it is printed across the page
 */
public record Paper(String title, String subtitle, boolean wide, List<Section> sections) {
  /** In a workbook, a sheet. */
  public record Section(String title, List<Block> blocks) {
    public Section(String title, Block... blocks) {
      this(title, List.of(blocks));
    }
  }

  /** A part of a section. */
  public sealed interface Block permits Table, Facts, Remark, Figure, Link {}

  /** A value with its name. */
  public record Fact(String name, Object value) {}

  /** Values that each have a name. */
  public record Facts(List<Fact> all) implements Block {
    public Facts() {
      this(new ArrayList<>());
    }

    /** One that is absent is left out. */
    public Facts with(String name, @Nullable Object value) {
      if (value != null && !"".equals(value)) {
        all.add(new Fact(name, value));
      }
      return this;
    }

    /** One that is absent leaves room to write it in. */
    public Facts withRoom(String name, @Nullable Object value) {
      all.add(new Fact(name, requireNonNullElse(value, "")));
      return this;
    }
  }

  /** A paragraph. */
  public record Remark(String text) implements Block {}

  /** To a path of this server. It is only on the screen. */
  public record Link(String text, String path) implements Block {}

  public static Paper of(String title, Table list) {
    return new Paper(title, "", true, List.of(new Section(title, list)));
  }
}
