package sorami.tracking.files.paper;

import io.quarkus.qute.Engine;
import io.quarkus.qute.HtmlEscaper;
import io.quarkus.qute.RawString;
import io.quarkus.qute.ReflectionValueResolver;
import io.quarkus.qute.Template;
import io.quarkus.qute.Variant;
import java.util.List;
import java.util.Map;
import sorami.tracking.support.input.Check;

/** Writes a page that prints on A4. It needs no other file, so it can also be saved. */
public final class Printer {
  public static final String STYLE = Resources.text("/paper/paper.css");

  private static final Template PAGE =
      Engine.builder()
          .addDefaults()
          .addValueResolver(new ReflectionValueResolver())
          .addResultMapper(new HtmlEscaper(List.of(Variant.TEXT_HTML)))
          .build()
          .parse(Resources.text("/paper/paper.html"), Variant.forContentType(Variant.TEXT_HTML));

  private Printer() {}

  public static String html(Paper paper, Words words) {
    return PAGE.data("paper", paper)
        .data("language", Check.label(words.language()))
        .data("style", new RawString(STYLE))
        .data("print", words.text("print"))
        .data(
            "sections",
            paper.sections().stream()
                .map(
                    section ->
                        Map.of(
                            "title",
                            section.title(),
                            "blocks",
                            section.blocks().stream().map(block -> laidOut(block, words)).toList()))
                .toList())
        .render();
  }

  private static Map<String, Object> laidOut(Paper.Block block, Words words) {
    if (block instanceof Table table) {
      return Map.of(
          "kind",
          "table",
          "headings",
          table.headings(),
          "rows",
          table.rows().stream()
              .map(
                  row ->
                      row.stream()
                          .map(
                              cell ->
                                  Map.of(
                                      "text",
                                      words.shown(cell),
                                      "style",
                                      cell instanceof String ? "text" : "figure"))
                          .toList())
              .toList());
    }
    if (block instanceof Paper.Facts facts) {
      return Map.of(
          "kind",
          "facts",
          "all",
          facts.all().stream()
              .map(fact -> new Paper.Fact(fact.name(), words.shown(fact.value())))
              .toList());
    }
    String kind =
        block instanceof Figure ? "figure" : block instanceof Paper.Link ? "link" : "remark";
    return Map.of("kind", kind, "it", block);
  }
}
