package sorami.standalone.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lays a JSON answer out for a terminal: its plain fields, then a table for each list of objects.
 */
final class Tables {
  private Tables() {}

  static String of(JsonNode answer) {
    List<List<String>> plain = new ArrayList<>();
    StringBuilder tables = new StringBuilder();
    answer.forEachEntry(
        (name, value) -> {
          if (name.equals("rows")) {
            value.forEach(row -> tables.append('\n').append(row.asText()));
            tables.append('\n');
          } else if (value.path(0).isObject()) {
            List<String> columns = value.get(0).propertyStream().map(Map.Entry::getKey).toList();
            Stream<List<String>> rows =
                value
                    .valueStream()
                    .map(row -> columns.stream().map(column -> text(row.get(column))).toList());
            tables
                .append('\n')
                .append(name)
                .append(":\n")
                .append(aligned(Stream.concat(Stream.of(columns), rows).toList()));
          } else if (value.isObject()) {
            plain.add(
                List.of(
                    name,
                    value
                        .propertyStream()
                        .map(field -> field.getKey() + " " + text(field.getValue()))
                        .collect(Collectors.joining(", "))));
          } else {
            plain.add(List.of(name, text(value)));
          }
        });
    return (aligned(plain) + tables).stripLeading();
  }

  private static String text(JsonNode value) {
    if (!value.isContainerNode()) {
      return value.asText();
    }
    return value.isEmpty()
        ? "none"
        : value
            .valueStream()
            .map(Tables::text)
            .collect(Collectors.joining(value.isArray() ? " " : ","));
  }

  private static String aligned(List<List<String>> rows) {
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.size(); column++) {
        int index = column;
        line.append(row.get(column))
            .append(
                " "
                    .repeat(
                        2
                            + rows.stream()
                                .mapToInt(other -> width(other.get(index)))
                                .max()
                                .orElseThrow()
                            - width(row.get(column))));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /** Japanese characters take two columns. */
  private static int width(String text) {
    return text.chars().map(c -> c >= 0x3000 ? 2 : 1).sum();
  }
}
