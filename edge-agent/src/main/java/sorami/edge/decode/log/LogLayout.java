package sorami.edge.decode.log;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Which cell of a row holds which column. */
record LogLayout(Map<LogColumn, Integer> places) {
  static final LogLayout PROTOTYPE =
      new LogLayout(
          Arrays.stream(LogColumn.values())
              .collect(Collectors.toMap(column -> column, List.of(LogColumn.values())::indexOf)));

  private static final List<LogColumn> NEEDED =
      List.of(LogColumn.HEARD_AT, LogColumn.TERMINAL, LogColumn.LATITUDE, LogColumn.LONGITUDE);
  private static final int HEADINGS_TO_BE_SURE = 3;

  /** The layout that a row sets, if it is a row of headings. */
  static Optional<LogLayout> ofHeadings(List<String> cells) {
    Map<LogColumn, Integer> places = new EnumMap<>(LogColumn.class);
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      if (!cell.isEmpty() && !Character.isDigit(cell.charAt(0))) {
        int place = i;
        LogColumn.named(cell).ifPresent(column -> places.putIfAbsent(column, place));
      }
    }
    return places.size() < HEADINGS_TO_BE_SURE
        ? Optional.empty()
        : Optional.of(new LogLayout(places));
  }

  List<String> missingHeadings() {
    return NEEDED.stream().filter(c -> !places.containsKey(c)).map(LogColumn::heading).toList();
  }

  int width() {
    return Collections.max(places.values()) + 1;
  }

  /** The empty text for a column that the log or the row does not have. */
  String cell(List<String> cells, LogColumn column) {
    int place = places.getOrDefault(column, cells.size());
    return place < cells.size() ? cells.get(place) : "";
  }
}
