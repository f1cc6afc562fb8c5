package sorami.tracking.files.fleet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Scheme;
import sorami.core.text.Encodings;
import sorami.tracking.registry.claims.NewAircraft;
import sorami.tracking.support.errors.ErrorCode;

/**
 * A fleet list as a spreadsheet saves it.
 *
 * @param ignoredColumns headings that mean nothing here, so that the user can see a misspelt one
 */
public record FleetFile(List<Line> lines, List<String> ignoredColumns) {
  static final int MAX_ROWS = 5000;

  private static final int MAX_TITLE_ROWS = 10;
  private static final Pattern ROUNDED = Pattern.compile("[0-9]([.,][0-9]+)?E\\+[0-9]+");
  private static final Map<String, Kind> KINDS =
      Map.of(
          "マルチコプター", Kind.MULTIROTOR,
          "マルチローター", Kind.MULTIROTOR,
          "シングルローター", Kind.SINGLE_ROTOR,
          "固定翼", Kind.FIXED_WING,
          "有人ヘリコプター", Kind.CREWED_HELICOPTER,
          "有人固定翼機", Kind.CREWED_FIXED_WING,
          "車両", Kind.VEHICLE,
          "地上局", Kind.GROUND_STATION);

  /** A row of aircraft, numbered as the spreadsheet numbers it. */
  public record Line(long row, List<String> cells, List<Optional<FleetColumn>> columns) {
    public NewAircraft aircraft(@Nullable String org, @Nullable String ownedSince) {
      if (cells.stream().skip(columns.size()).anyMatch(cell -> !cell.isBlank())) {
        throw ErrorCode.ROW_TOO_LONG.refusal();
      }
      List<@Nullable String> transmitters = new ArrayList<>();
      values(FleetColumn.TRANSMITTERS)
          .map(cell -> Normalizer.normalize(cell, Normalizer.Form.NFKC).replaceAll(": +", ":"))
          .flatMap(Pattern.compile("[\\s,;、|]+")::splitAsStream)
          .forEach(
              text ->
                  transmitters.add(
                      text.matches("[0-9]+(\\.0+)?")
                          ? Scheme.UHF.transmitter(text.replaceFirst("\\..*", ""))
                          : text));
      return new NewAircraft(
          value(FleetColumn.NAME),
          transmitters,
          org,
          ownedSince,
          values(FleetColumn.KIND).findFirst().map(Line::kind).orElse(null),
          value(FleetColumn.REGISTRATION),
          value(FleetColumn.SERIAL_NUMBER),
          value(FleetColumn.CONTACT),
          value(FleetColumn.CALL_SIGN),
          value(FleetColumn.FORMATION));
    }

    private static String kind(String cell) {
      String text =
          Normalizer.normalize(cell, Normalizer.Form.NFKC)
              .toLowerCase(Locale.ROOT)
              .replaceAll("[ _]", "-");
      Kind japanese = KINDS.get(text);
      return japanese == null ? text : japanese.label();
    }

    private @Nullable String value(FleetColumn column) {
      return values(column).findFirst().orElse(null);
    }

    private Stream<String> values(FleetColumn column) {
      List<String> values =
          IntStream.range(0, Math.min(cells.size(), columns.size()))
              .filter(i -> columns.get(i).equals(Optional.of(column)))
              .mapToObj(i -> cells.get(i).replace('\u00A0', ' ').strip())
              .filter(cell -> !cell.isEmpty())
              .toList();
      for (String cell : values) {
        if (ROUNDED.matcher(cell).matches()) {
          throw ErrorCode.CELL_ROUNDED.refusal(cell);
        }
        if (cell.indexOf('\uFFFD') >= 0) {
          throw ErrorCode.ROW_GARBLED.refusal();
        }
      }
      return values.stream();
    }
  }

  public static FleetFile read(byte[] bytes) {
    if (bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
      throw ErrorCode.WORKBOOK.refusal();
    }
    String text = Encodings.decode(bytes).replace("\u001A", "");
    for (char separator : new char[] {',', '\t', ';', '|'}) {
      Optional<FleetFile> file = read(text, separator);
      if (file.isPresent()) {
        return file.get();
      }
    }
    throw ErrorCode.NO_HEADINGS.refusal();
  }

  private static Optional<FleetFile> read(String text, char separator) {
    CSVFormat format =
        CSVFormat.EXCEL
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setLenientEof(false)
            .get();
    List<Optional<FleetColumn>> columns = List.of();
    List<String> ignored = List.of();
    List<Line> lines = new ArrayList<>();
    long row = 0;
    try (CSVParser parser = CSVParser.parse(text, format)) {
      for (CSVRecord record : parser) {
        row = record.getRecordNumber();
        List<Optional<FleetColumn>> named = record.stream().map(FleetColumn::named).toList();
        if (named.contains(Optional.of(FleetColumn.NAME))
            && named.contains(Optional.of(FleetColumn.TRANSMITTERS))) {
          columns = named;
          ignored =
              record.stream()
                  .filter(cell -> !cell.isBlank() && FleetColumn.named(cell).isEmpty())
                  .toList();
        } else if (columns.isEmpty() && row > MAX_TITLE_ROWS) {
          break;
        } else if (!columns.isEmpty() && record.stream().anyMatch(cell -> !cell.isBlank())) {
          lines.add(new Line(row, record.toList(), columns));
        }
        if (lines.size() > MAX_ROWS) {
          throw ErrorCode.TOO_MANY_AIRCRAFT.refusal(MAX_ROWS);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      if (!columns.isEmpty()) {
        throw ErrorCode.UNCLOSED_QUOTE.refusal(row + 1);
      }
    }
    return columns.isEmpty() ? Optional.empty() : Optional.of(new FleetFile(lines, ignored));
  }
}
