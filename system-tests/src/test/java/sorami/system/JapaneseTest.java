package sorami.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaEnumConstant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.system.harness.Cli;
import sorami.system.harness.Source;

/** Every word that the server can send for the dashboard to show. ErrorCodeTest has the errors. */
@Tag("serverless")
class JapaneseTest {
  private static final Path WORDS =
      Cli.CHECKOUT.resolve("web-ui/src/main/resources/META-INF/resources/js/i18n/ja.js");

  @ParameterizedTest
  @CsvSource({
    "reject, edge.decode.Fault",
    "reject, ingest.RejectReason",
    "reject, tracking.tracks.fusion.FixRejection",
    "action, tracking.records.audit.Action",
    "input, tracking.tracks.heartbeats.InputState",
    "station, tracking.tracks.heartbeats.StationMonitor$Status",
    "alert, tracking.tracks.alertrules.AlertType",
    "suspect, tracking.tracks.fusion.Suspicion",
    "status, tracking.registry.aircraft.Aircraft$Status",
    "place, tracking.registry.Place$Type",
    "notice, tracking.operations.health.Notice",
    "partDown, tracking.operations.health.Part",
    "kind, core.aircraft.Kind"
  })
  void everyConstantHasJapanese(String group, String type) throws IOException {
    List<String> translated =
        Pattern.compile(
                "'" + group + "[.]([a-z-]+)':\\s+'.*[\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}]")
            .matcher(Files.readString(WORDS))
            .results()
            .map(word -> word.group(1))
            .toList();
    assertThat(
            Source.CLASSES.get("sorami." + type).getEnumConstants().stream()
                .map(JavaEnumConstant::name)
                .map(name -> name.toLowerCase(Locale.ROOT).replace('_', '-')))
        .isNotEmpty()
        .isSubsetOf(translated);
  }
}
