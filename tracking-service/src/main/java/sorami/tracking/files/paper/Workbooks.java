package sorami.tracking.files.paper;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.BorderStyle;
import org.dhatim.fastexcel.PaperSize;
import org.dhatim.fastexcel.StyleSetter;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Writes .xlsx files, with a sheet for each section. Text is never taken for a formula. */
public final class Workbooks {
  public static final String MEDIA_TYPE =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

  /** Excel's own limits. */
  private static final int LONGEST_TEXT = 32_000;

  private static final int MOST_LINES = 25;

  private static final int WIDEST_COLUMN = 44;
  private static final double LINE_POINTS = 16;

  private final Worksheet sheet;
  private final Words words;
  private final int[] widths;
  private int row;

  private Workbooks(Worksheet sheet, Words words, Paper.Section section) {
    this.sheet = sheet;
    this.words = words;
    this.widths =
        new int
            [section.blocks().stream()
                .mapToInt(block -> block instanceof Table table ? table.headings().size() : 2)
                .max()
                .orElse(2)];
  }

  public static byte[] write(Paper paper, Words words) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(file, "Sorami", null)) {
      for (Paper.Section section : paper.sections()) {
        if (section.blocks().stream().allMatch(Figure.class::isInstance)) {
          continue;
        }
        Worksheet sheet =
            book.newWorksheet(section.title().isEmpty() ? paper.title() : section.title());
        sheet.paperSize(PaperSize.A4_PAPER);
        sheet.pageOrientation(paper.wide() ? "landscape" : "portrait");
        sheet.setFitToPage(true);
        sheet.fitToWidth((short) 1);
        sheet.fitToHeight((short) 0);
        new Workbooks(sheet, words, section)
            .fill(
                section,
                section.equals(paper.sections().get(0)) && !paper.subtitle().isEmpty()
                    ? paper.title() + "  " + paper.subtitle()
                    : "");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file.toByteArray();
  }

  private void fill(Paper.Section section, String title) {
    section.blocks().forEach(this::measure);
    IntStream.range(0, widths.length).forEach(column -> sheet.width(column, widths[column] + 2));
    if (!title.isEmpty()) {
      sheet.value(row, 0, title);
      sheet.style(row, 0).bold().fontSize(14).set();
      row += 2;
    }
    for (Paper.Block block : section.blocks()) {
      if (block instanceof Table table) {
        add(table);
      } else if (block instanceof Paper.Facts facts) {
        add(facts);
      } else if (block instanceof Paper.Remark remark) {
        across(0, remark.text());
      }
    }
  }

  private void measure(Paper.Block block) {
    if (block instanceof Table table) {
      widen(table.headings(), WIDEST_COLUMN / 2);
      table.rows().forEach(cells -> widen(cells, WIDEST_COLUMN));
    } else if (block instanceof Paper.Facts facts) {
      facts
          .all()
          .forEach(
              fact ->
                  widen(
                      List.of(fact.name(), widths.length > 2 ? "" : fact.value()), WIDEST_COLUMN));
    }
  }

  private void widen(List<? extends @Nullable Object> cells, int most) {
    for (int column = 0; column < cells.size(); column++) {
      int needed =
          words.shown(cells.get(column)).lines().mapToInt(Workbooks::width).max().orElse(0);
      widths[column] = Math.max(widths[column], Math.max(8, Math.min(most, needed)));
    }
  }

  /** In digits. */
  private static int width(String line) {
    return line.codePoints().map(letter -> letter < 0x2E80 ? 1 : 2).sum();
  }

  private void add(Table table) {
    if (row == 0) {
      sheet.freezePane(0, 1);
      sheet.repeatRows(0);
      sheet.setAutoFilter(0, 0, table.rows().size(), table.headings().size() - 1);
    }
    add(table.headings(), true);
    table.rows().forEach(cells -> add(cells, false));
    row++;
  }

  private void add(Paper.Facts facts) {
    for (Paper.Fact fact : facts.all()) {
      put(0, fact.name()).bold().set();
      across(1, fact.value());
    }
    row++;
  }

  private void add(List<? extends @Nullable Object> cells, boolean heading) {
    int lines = 1;
    for (int column = 0; column < cells.size(); column++) {
      StyleSetter style = put(column, cells.get(column)).borderStyle(BorderStyle.THIN);
      (heading ? style.bold().fillColor("E9EEF5") : style).set();
      lines = Math.max(lines, lines(cells.get(column), widths[column]));
    }
    endRow(lines);
  }

  private void across(int column, Object value) {
    put(column, value).horizontalAlignment("left").set();
    if (column < widths.length - 1) {
      sheet.range(row, column, row, widths.length - 1).merge();
    }
    endRow(lines(value, Arrays.stream(widths).skip(column).sum()));
  }

  private int lines(@Nullable Object value, int room) {
    return value instanceof String text
        ? text.lines().mapToInt(line -> 1 + Math.max(0, width(line) - 1) / Math.max(1, room)).sum()
        : 1;
  }

  /** Excel does not fit a row to its text by itself when it opens a file. */
  private void endRow(int lines) {
    sheet.rowHeight(row++, LINE_POINTS * Math.max(1, Math.min(MOST_LINES, lines)));
  }

  private StyleSetter put(int column, @Nullable Object value) {
    StyleSetter style = sheet.style(row, column).verticalAlignment("top");
    if (value instanceof Instant time) {
      return put(column, time, style, "yyyy/mm/dd hh:mm:ss");
    }
    if (value instanceof Table.TimeOfDay clock) {
      return put(column, clock.time(), style, clock.dated() ? "mm/dd hh:mm" : "hh:mm");
    }
    if (value instanceof LocalDate day) {
      return put(column, day.atStartOfDay(words.zone()).toInstant(), style, "yyyy/mm/dd");
    }
    if (value instanceof Duration length) {
      return put(column, length.toSeconds() / 86_400.0, style.format("[h]:mm"));
    }
    if (value instanceof Table.Share share) {
      return put(column, share.ofOne(), style.format("0.0%"));
    }
    if (value instanceof Number number) {
      return put(column, number, style);
    }
    if (value == null || "".equals(value)) {
      return style;
    }
    String text = value.toString();
    // A spreadsheet would read _x0041_ as A.
    sheet.value(
        row,
        column,
        (text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text)
            .replaceAll("_(?=x\\p{XDigit}{4}_)", "_x005F_"));
    return style.wrapText(true);
  }

  private StyleSetter put(int column, Instant time, StyleSetter style, String format) {
    sheet.value(row, column, LocalDateTime.ofInstant(time, words.zone()));
    return style.format(format);
  }

  private StyleSetter put(int column, Number number, StyleSetter style) {
    sheet.value(row, column, number);
    return style;
  }
}
