package sorami.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** LibreOffice, as the reader and writer of workbooks. */
public final class Office {
  /** Every sheet, in UTF-8, with cells as they are shown and only text in quotes. */
  private static final String AS_CSV =
      "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,true,true,true,false,false,-1";

  private Office() {}

  /** What it shows of each workbook. A date or a number has no quotes, so its type can be told. */
  public static Map<String, String> open(Map<String, byte[]> workbooks) throws Exception {
    Path folder = Files.createTempDirectory(Files.createDirectories(Cli.SCRATCH), "office");
    List<String> names = List.copyOf(workbooks.keySet());
    List<Path> files = new ArrayList<>();
    for (String name : names) {
      files.add(Files.write(folder.resolve(files.size() + ".xlsx"), workbooks.get(name)));
    }
    convert(AS_CSV, folder, files);
    Map<String, String> shown = new HashMap<>();
    try (Stream<Path> sheets = Files.list(folder)) {
      for (Path sheet : sheets.filter(file -> file.toString().endsWith(".csv")).sorted().toList()) {
        shown.merge(
            names.get(Integer.parseInt(sheet.getFileName().toString().replaceFirst("\\D.*", ""))),
            Files.readString(sheet),
            String::concat);
      }
    }
    assertThat(shown).containsOnlyKeys(names);
    return shown;
  }

  /** A workbook as it saves one that was typed in, so digits become numbers. */
  public static byte[] save(String csv) throws Exception {
    Path file = Cli.file("typed.csv", csv.getBytes(UTF_8));
    convert("xlsx", Cli.SCRATCH, List.of("--infilter=CSV:44,34,76", file));
    return Files.readAllBytes(Path.of(file.toString().replaceFirst("csv$", "xlsx")));
  }

  private static void convert(String format, Path folder, List<?> files) throws Exception {
    Cli.succeed(
        List.of(
            "env",
            "LC_ALL=C.UTF-8",
            "soffice",
            "-env:UserInstallation=" + Cli.SCRATCH.resolve("office-profile").toUri(),
            "--headless",
            "--convert-to",
            format,
            "--outdir",
            folder),
        files.toArray());
  }

  /** All that a download holds, with a workbook unpacked. */
  public static String text(byte[] download) throws IOException {
    StringBuilder text = new StringBuilder();
    try (ZipFile zip =
        download.length > 2 && download[0] == 'P' && download[1] == 'K'
            ? new ZipFile(Cli.file("download.zip", download).toFile())
            : null) {
      for (ZipEntry entry : zip == null ? List.<ZipEntry>of() : Collections.list(zip.entries())) {
        text.append(new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
      }
    }
    // Letters beyond ASCII are written as references.
    return text.isEmpty()
        ? new String(download, UTF_8)
        : Pattern.compile("&#x(\\w+);")
            .matcher(text)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
  }
}
