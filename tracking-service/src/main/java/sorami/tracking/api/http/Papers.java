package sorami.tracking.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.core.Response;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import sorami.core.wire.Sha256;
import sorami.tracking.files.paper.Paper;
import sorami.tracking.files.paper.Printer;
import sorami.tracking.files.paper.Words;
import sorami.tracking.files.paper.Workbooks;
import sorami.tracking.support.input.Check;

/** Answers with a report or a list as a workbook or a page. */
public final class Papers {
  /** What a report can be had as. */
  public enum Format {
    JSON,
    XLSX,
    HTML;

    public static Format of(@Nullable String text, Format usual) {
      return text == null ? usual : Check.choice("format", text, Format.class);
    }
  }

  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'sha256-%s'; img-src 'self' data: https://cyberjapandata.gsi.go.jp; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
          .formatted(Base64.getEncoder().encodeToString(Sha256.of(Printer.STYLE.getBytes(UTF_8))));

  private Papers() {}

  /** The file's name is a plain one, with no user's text. */
  public static Response answer(Paper paper, Format format, Words words, String fileName) {
    return format == Format.XLSX
        ? file(Workbooks.write(paper, words), Workbooks.MEDIA_TYPE, fileName + ".xlsx")
        : Response.ok(Printer.html(paper, words), "text/html; charset=utf-8")
            .header("Content-Security-Policy", POLICY)
            .build();
  }

  public static Response file(Object content, String mediaType, String name) {
    return Response.ok(content, mediaType)
        .header("Content-Disposition", "attachment; filename=\"" + name + "\"")
        .build();
  }
}
