package sorami.tracking.files.paper;

import java.util.ArrayList;
import java.util.List;

/** A drawing, for print only. Each mark has a style of {@code paper.css}. */
public record Figure(
    int width,
    int height,
    String caption,
    List<Picture> pictures,
    List<Mark> lines,
    List<Label> labels)
    implements Paper.Block {
  /** A square picture, under all else. */
  public record Picture(String address, double x, double y, double side) {}

  /** A path, as SVG spells it. */
  public record Mark(String style, String path) {}

  /** Text that starts at a point, or as its style says. */
  public record Label(String style, long x, long y, String text) {}

  public Figure(int width, int height, String caption) {
    this(width, height, caption, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }
}
