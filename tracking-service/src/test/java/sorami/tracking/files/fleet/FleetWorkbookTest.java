package sorami.tracking.files.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import sorami.tracking.registry.claims.NewAircraft;

/** Workbooks with the parts as Japanese Excel writes them. */
class FleetWorkbookTest {
  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String LINKS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String HEADINGS =
      "<row r='3'><c r='B3' t='s'><v>0</v></c><c r='C3' t='s'><v>1</v></c><c r='D3' t='inlineStr'><is><t>製造番号</t></is></c></row>";

  private static byte[] workbook(String rows, String padding) throws IOException {
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put(
        "[Content_Types].xml",
        "<Types xmlns='http://schemas.openxmlformats.org/package/2006/content-types'>"
            + Stream.of("workbook sheet.main", "sharedStrings sharedStrings", "styles styles")
                .map(
                    part ->
                        "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>"
                            .formatted((Object[]) part.split(" ", 2)))
                .collect(Collectors.joining())
            + "</Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns='%s' xmlns:r='%s'><sheets><sheet name='表紙' sheetId='1' r:id='a'/><sheet name='一覧' sheetId='2' r:id='b'/></sheets></workbook>"
            .formatted(MAIN, LINKS));
    parts.put(
        "xl/_rels/workbook.xml.rels",
        "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'><Relationship Id='a' Type='%1$s/worksheet' Target='worksheets/1.xml'/><Relationship Id='b' Type='%1$s/worksheet' Target='worksheets/2.xml'/></Relationships>"
            .formatted(LINKS));
    parts.put(
        "xl/styles.xml",
        "<styleSheet xmlns='%s'><numFmts><numFmt numFmtId='176' formatCode='00000'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='176'/></cellXfs></styleSheet>"
            .formatted(MAIN));
    parts.put(
        "xl/sharedStrings.xml",
        "<sst xmlns='%s'><si><t>機体名</t><rPh sb='0' eb='3'><t>キタイメイ</t></rPh></si><si><t>送信機</t></si><si><r><t>髙橋</t></r><r><t>_x005F_x0041_</t></r><rPh sb='0' eb='2'><t>タカハシ</t></rPh></si></sst>"
            .formatted(MAIN));
    parts.put(
        "xl/worksheets/1.xml",
        "<worksheet xmlns='%s'><sheetData><row r='1'><c r='A1'><v>2026</v></c></row></sheetData></worksheet>%s"
            .formatted(MAIN, padding));
    parts.put(
        "xl/worksheets/2.xml",
        "<worksheet xmlns='%s'><sheetData>%s</sheetData></worksheet>"
            .formatted(MAIN, HEADINGS + rows));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(file)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    }
    return file.toByteArray();
  }

  private static String row(String serial) {
    return "<row r='5'><c r='B5' t='s'><v>2</v></c><c r='C5'><f>C4+1</f><v>4.294967295E9</v></c>"
        + serial
        + "</row>";
  }

  @Test
  void aCellIsWhatItShowsWithoutItsReading() throws IOException {
    FleetFile file = FleetFile.read(workbook(row("<c r='D5' s='1'><v>7</v></c>"), ""));

    assertThat(file.lines()).extracting(FleetFile.Line::row).containsExactly(5L);
    assertThat(file.lines().get(0).aircraft(null, null))
        .extracting(NewAircraft::name, NewAircraft::transmitters, NewAircraft::serialNumber)
        .containsExactly("髙橋_x0041_", List.of("uhf:4294967295"), "00007");
    assertThat(file.ignoredSheets()).containsExactly("表紙");
  }

  @Test
  void whatCannotBeReadTrulyIsRefusedByItsCause() throws IOException {
    FleetFile rounded =
        FleetFile.read(workbook(row("<c r='D5'><v>1.58112345678901E+19</v></c>"), ""));
    assertThatThrownBy(() -> rounded.lines().get(0).aircraft(null, null))
        .hasMessageContaining("rounded");
    assertThatThrownBy(() -> FleetFile.read(Arrays.copyOf(workbook("", ""), 900)))
        .hasMessageContaining("damaged");
    assertThatThrownBy(() -> FleetFile.read(workbook("", " ".repeat(41 << 20))))
        .hasMessageContaining("at most 40 MB");
    assertThatThrownBy(() -> FleetFile.read(HexFormat.of().parseHex("D0CF11E0A1B11AE1")))
        .hasMessageContaining("password");
  }
}
