package sorami.tracking.files.fleet;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.Kind;
import sorami.core.aircraft.Scheme;
import sorami.maps.text.CsvRows;
import sorami.maps.text.CsvTable;
import sorami.tracking.registry.claims.NewAircraft;
import sorami.tracking.support.errors.ErrorCode;

/**
 * A fleet list as a spreadsheet saves it.
 *
 * @param ignoredColumns headings that mean nothing here, so that the user can see a misspelt one
 * @param ignoredSheets those of a workbook that were not read, and are not empty
 */
public record FleetFile(List<Line> lines, List<String> ignoredColumns, List<String> ignoredSheets) {
  static final int MAX_ROWS = 5000;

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
    List<String> ignoredSheets = new ArrayList<>();
    try {
      Reading found =
          (WorkbookRows.isWorkbook(bytes)
                  ? WorkbookRows.read(bytes, Reading::new, ignoredSheets::add)
                  : CsvRows.read(bytes, Reading::new))
              .orElseThrow(() -> ErrorCode.NO_HEADINGS.refusal());
      return new FleetFile(found.lines, found.ignored, ignoredSheets);
    } catch (CsvTable.UnclosedQuoteException e) {
      throw ErrorCode.UNCLOSED_QUOTE.refusal(e.row);
    }
  }

  private static final class Reading implements CsvRows.Gatherer {
    private final List<Line> lines = new ArrayList<>();
    private List<Optional<FleetColumn>> columns = List.of();
    private List<String> ignored = List.of();

    @Override
    public boolean hasHeadings() {
      return !columns.isEmpty();
    }

    @Override
    public boolean take(long row, List<String> cells) {
      List<Optional<FleetColumn>> named = cells.stream().map(FleetColumn::named).toList();
      if (named.contains(Optional.of(FleetColumn.NAME))
          && named.contains(Optional.of(FleetColumn.TRANSMITTERS))) {
        columns = named;
        ignored =
            cells.stream()
                .filter(cell -> !cell.isBlank() && FleetColumn.named(cell).isEmpty())
                .toList();
      } else if (hasHeadings() && cells.stream().anyMatch(cell -> !cell.isBlank())) {
        lines.add(new Line(row, cells, columns));
      }
      if (lines.size() > MAX_ROWS) {
        throw ErrorCode.TOO_MANY_AIRCRAFT.refusal(MAX_ROWS);
      }
      return true;
    }
  }
}
