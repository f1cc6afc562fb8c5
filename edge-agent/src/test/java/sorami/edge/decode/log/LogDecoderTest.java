package sorami.edge.decode.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.time.ZoneOffset;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import sorami.core.proto.Position;
import sorami.core.proto.Reception;
import sorami.edge.decode.Decoded;
import sorami.edge.decode.Settings;
import sorami.edge.input.Feed;
import sorami.edge.station.Format;

class LogDecoderTest {
  private static final String ENGLISH =
      "id,datetime,nodeid,type,time,latitude,longitude,velocity,bearing,altitude,bitdata,msgtype,rsi\n";
  private static final String JAPANESE =
      "計測番号,日時,機器識別番号,機器タイプ,GPS時間,緯度,経度,速度 Km/h,移動方向（度）,高度 m,オプションビット,中継数,無線受信電力\n";
  private static final String ROWS =
      """
      1,2026/05/31 23:59:59,7,d,23:59:58,37.650001,140.980002,36,90,60,000000000000000000000101,1,77
      2,2026/06/01 00:00:01,8,fixed-wing,23:59:59,-37.5,-140.25,72,359,1200,100000000000000000000000,2,104
      """;
  private static final String CLEAN = ENGLISH + ROWS;

  private static Decoded decode(String text) {
    return Decoded.of(Format.LOG, text.getBytes(UTF_8));
  }

  @Test
  void readsEveryColumn() {
    Decoded decoded = decode(CLEAN);
    assertThat(decoded.times()).containsExactly("2026-05-31T14:59:58Z", "2026-05-31T14:59:59Z");
    Reception second = decoded.receptions.get(1);
    assertThat(second.getTransmitter()).isEqualTo("uhf:8");
    assertThat(second.getHops()).isEqualTo(2);
    assertThat(second.getRssiDbm()).isEqualTo(-104);
    assertThat(second.getPosition())
        .isEqualTo(
            Position.newBuilder()
                .setLat(-37.5)
                .setLon(-140.25)
                .setSpeedMps(20)
                .setCourseDeg(359)
                .setAltMslM(1200)
                .setKind(4)
                .setUserBits(0x800000)
                .build());
  }

  private static Arguments saved(String how, String text, String charset) {
    return Arguments.of(how, text.getBytes(Charset.forName(charset)));
  }

  private static Arguments saved(String how, String text) {
    return saved(how, text, "UTF-8");
  }

  private static Arguments dated(String first, String second) {
    return saved(
        first, CLEAN.replace("2026/05/31 23:59:59", first).replace("2026/06/01 00:00:01", second));
  }

  static Stream<Arguments> asPeopleSaveIt() {
    return Stream.of(
        saved("a byte-order mark", "\uFEFF" + CLEAN),
        saved("Shift_JIS", JAPANESE + ROWS, "windows-31j"),
        saved(
            "Excel's Unicode text",
            ("\uFEFF" + JAPANESE + ROWS).replace(',', '\t').replace("\n", "\r\n"),
            "UTF-16LE"),
        saved("UTF-16 with no mark", CLEAN, "UTF-16BE"),
        saved("UTF-16 with no mark, Japanese first", JAPANESE + ROWS, "UTF-16LE"),
        saved("both heading rows", JAPANESE + ENGLISH + ROWS),
        saved("no heading", ROWS),
        saved("a title", "受信ログ 2026年,,,,\n\n" + CLEAN),
        saved("a heading with a line break", JAPANESE.replace("速度 Km/h", "\"速度\nKm/h\"") + ROWS),
        saved(
            "semicolons and decimal commas", "sep=;\n" + CLEAN.replace(',', ';').replace('.', ',')),
        saved("quoted cells", CLEAN.replaceAll("[^,\n]+", "\"$0\"")),
        saved("another column order", CLEAN.replaceAll("(?m)^((?:[^,]*,){5})(.*)$", "$2,$1")),
        saved("blank rows", CLEAN.replace("\n", "\n\n,,,,,,,,,,,,\n")),
        saved("old Macintosh line ends", CLEAN.replace('\n', '\r')),
        saved("no last line end", CLEAN.strip()),
        saved("a cut-off last line", CLEAN + "3,2026/06/01 00:00:02,8,d,00:00:01,37.65,140.9"),
        saved(
            "negative levels",
            CLEAN.replace(",77", ",-77").replace(",104", ",-104").replace("rsi", "RSSI (dBm)")),
        saved("spaces and full-width digits", CLEAN.replace(",7,", ", ７ ,")),
        saved("a thousands separator", CLEAN.replace("1200", "\"1,200\"")),
        saved("twelve-hour times", CLEAN.replace(",23:59:58", ",11:59:58 PM")),
        dated("2026-05-31T23:59:59+09:00", "2026-05-31T15:00:01Z"),
        dated("2026/5/31 23:59", "2026/6/1 0:00"),
        dated("2026年5月31日 23時59分59秒", "令和8年6月1日 0:00:01"),
        dated("5/31/2026 11:59:59 PM", "6/1/2026 12:00:01 AM"),
        dated("31.05.2026 23:59:59", "01-Jun-2026 00:00:01"),
        dated("46173.99999", "46174.00001"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("asPeopleSaveIt")
  void givesTheSameFixesAsTheCleanFile(String how, byte[] bytes) {
    Decoded decoded = Decoded.of(Format.LOG, bytes);
    assertThat(decoded.times()).as("%s: %s", how, decoded.rejects).isEqualTo(decode(CLEAN).times());
    Function<Reception, Reception> fix =
        reception -> reception.toBuilder().clearHeardAtMs().build();
    assertThat(decoded.receptions.stream().map(fix))
        .isEqualTo(decode(CLEAN).receptions.stream().map(fix).toList());
  }

  @Test
  void aBadRowIsReportedWithItsLineAndTheRestIsKept() {
    Decoded decoded =
        decode(
            ENGLISH
                + "\r\n"
                + ROWS.replace("37.650001", "137.65")
                + ROWS.replace("-37.5,-140.25", "0,0"));
    assertThat(decoded.transmitters()).containsExactly("uhf:8", "uhf:7");
    assertThat(decoded.rejects)
        .containsExactly(
            "line 3: bad-value: latitude '137.65' is not a number from -90 to 90",
            "line 6: no-fix: the sender has no GNSS fix");
  }

  @Test
  void optionBitsThatASpreadsheetRoundedBecomeUnknown() {
    Decoded decoded =
        decode(
            CLEAN
                .replace("000000000000000000000101", "101")
                .replace("100000000000000000000000", "1E+23"));
    assertThat(decoded.receptions)
        .hasSize(2)
        .noneMatch(reception -> reception.getPosition().hasUserBits());
    assertThat(decoded.warnings).singleElement().asString().contains("line 2", "spreadsheet");
  }

  @Test
  void aLevelThatWasCutOffIsUnknown() {
    assertThat(decode(CLEAN.substring(0, CLEAN.length() - 2)).receptions.get(1).hasRssiDbm())
        .isFalse();
  }

  @Test
  void anAmbiguousDateIsNotGuessed() {
    byte[] row = "1,01/06/2026 09:00:01,7,d,09:00:00,37.6,141,0,0,1,,1,77\n".getBytes(UTF_8);
    assertThat(Decoded.of(Format.LOG, row).rejects)
        .singleElement()
        .asString()
        .contains("01/06/2026", "--date-order");
    Settings dayFirst =
        new Settings(
            "here", Decoded.SETTINGS.clock(), ZoneOffset.UTC, Settings.DateOrder.DMY, null);
    assertThat(Decoded.of(Format.LOG, dayFirst, Feed.live(new ByteArrayInputStream(row))).times())
        .containsExactly("2026-06-01T09:00:00Z");
  }

  @Test
  void aLaterRowOfAFileSettlesTheOrderOfItsDates() {
    byte[] rows =
        CLEAN
            .replace("2026/05/31", "12/06/2026")
            .replace("2026/06/01", "13/06/2026")
            .getBytes(UTF_8);
    assertThat(
            Decoded.of(
                    Format.LOG,
                    Decoded.SETTINGS,
                    Feed.recording(new ByteArrayInputStream(rows), Decoded.NOW))
                .times())
        .containsExactly("2026-06-12T14:59:58Z", "2026-06-12T14:59:59Z");
  }

  @Test
  void aBadOptionalCellCostsOnlyItself() {
    Decoded decoded =
        decode(CLEAN.replace(",36,90,60,", ",fast,90,-5000,").replace(",23:59:58,", ",noon,"));
    assertThat(decoded.times()).containsExactly("2026-05-31T14:59:59Z", "2026-05-31T14:59:59Z");
    assertThat(decoded.receptions.get(0).getPosition())
        .returns(false, Position::hasSpeedMps)
        .returns(false, Position::hasAltMslM)
        .returns(90.0, Position::getCourseDeg);
    assertThat(decoded.droppedFields).hasSize(3).allMatch(field -> field.startsWith("line 2: "));
  }

  @Test
  void aBeaconsFrozenTimeGivesWayToTheTimeOfReception() {
    String rows =
        IntStream.of(0, 2, 3)
            .mapToObj(
                n ->
                    "1,2026/06/01 09:00:0%d,7,d,09:00:00,37.600%1$d,141,0,0,1,,1,77\n".formatted(n))
            .collect(Collectors.joining());
    assertThat(decode(rows).times())
        .containsExactly("2026-06-01T00:00:00Z", "2026-06-01T00:00:02Z", "2026-06-01T00:00:03Z");
  }
}
