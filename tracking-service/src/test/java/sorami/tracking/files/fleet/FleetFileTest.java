package sorami.tracking.files.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.tracking.registry.claims.NewAircraft;

class FleetFileTest {
  private static final NewAircraft EXPECTED =
      new NewAircraft(
          "髙橋①",
          List.of("uhf:15", "rid:A1"),
          null,
          null,
          "fixed-wing",
          "JU01",
          "007",
          "024-000",
          null,
          null);

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "UTF-8 # name,transmitters,kind,registration,serialNumber,contact~髙橋①,uhf:15 rid:A1,fixed-wing,JU01,007,024-000",
        "UTF-8 # \uFEFFName;Transmitter 1;Transmitter 2;Type;Registration mark;Serial No.;Contact~髙橋①;15;rid:A1;Fixed wing;JU01;007;024-000~;;;;;;~",
        "windows-31j # 機体一覧~~連絡先,製造番号,登録記号（必須）,種別,送信機,機体名~024-000,007,JU01,固定翼,１５、rid:A1,髙橋①",
        "UTF-16 # 機体名\t送信機\t種別\t登録記号\t製造番号\t連絡先~髙橋①\t\"15~rid:A1\"\t固定翼\tJU01\t007\t024-000",
      })
  void readsAListHoweverItWasSaved(String charset, String text) {
    FleetFile file = FleetFile.read(text.replace("~", "\r\n").getBytes(Charset.forName(charset)));
    assertThat(file.lines().stream().map(line -> line.aircraft(null, null)))
        .containsExactly(EXPECTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "a,b~1,2 # No row has the headings",
        "name,transmitters~\"open,15 # Row 2 has a quotation mark",
        "name,transmitters~one, two,15 # more cells than there are headings",
        "name,transmitters~one,4.29E+09 # rounded by the spreadsheet"
      })
  void namesWhatIsWrong(String text, String cause) {
    assertThatThrownBy(
            () ->
                FleetFile.read(text.replace('~', '\n').getBytes(UTF_8))
                    .lines()
                    .get(0)
                    .aircraft(null, null))
        .hasMessageContaining(cause);
  }
}
