package sorami.tracking.api.http;

import static java.util.Objects.requireNonNullElse;

import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.QueryParam;
import java.util.Locale;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.jspecify.annotations.Nullable;
import sorami.tracking.files.paper.Words;
import sorami.tracking.support.input.Check;

/** The parameters that say in which language and time zone something is read. */
public class Reading {
  private static final Pattern SPOKEN = Pattern.compile("(?i)(?<![\\w-])(ja|en)\\b");

  @QueryParam("lang")
  @Nullable String lang;

  @QueryParam("zone")
  @Nullable String zone;

  @Parameter(hidden = true)
  @HeaderParam("Accept-Language")
  @Nullable String accepted;

  public Words words() {
    return words(lang, zone, accepted);
  }

  /** In the language named, or else the browser's, or else Japanese. */
  public static Words words(
      @Nullable String lang, @Nullable String zone, @Nullable String accepted) {
    String spoken =
        SPOKEN
            .matcher(requireNonNullElse(accepted, ""))
            .results()
            .findFirst()
            .map(tag -> tag.group().toLowerCase(Locale.ROOT))
            .orElse("ja");
    return new Words(
        Check.choice("lang", requireNonNullElse(lang, spoken), Words.Language.class),
        Check.zone(zone));
  }
}
