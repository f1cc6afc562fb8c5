package sorami.tracking.registry.gazetteer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sorami.core.geo.LatLon;
import sorami.maps.text.CsvTable;

/** Reads a position as people paste it. */
public final class Coordinates {
  private static final String NUMBER = "(-?\\d{1,3}(?:\\.\\d+)?)";

  /** In links, latitude first. A pin goes before the middle of the view. */
  private static final List<Pattern> LINKS =
      Stream.of(
              "!3d#!4d#",
              "[?&]mlat=#&mlon=#",
              "[?&](?:q|query|ll|coordinate|destination|daddr|center|cp)=(?:loc:)?#[,~][+ ]*#",
              "/(?:place|search)/#,[+ ]*#",
              "[?&]lat=#.*?&(?:lon|lng)=#",
              "@#,#",
              "^geo:#,#",
              "\\x23(?:map=)?[\\d.]+/#/#")
          .map(form -> Pattern.compile(form.replace("#", NUMBER)))
          .toList();

  private static final Pattern LABELS =
      Pattern.compile("LAT(ITUDE)?|LON(G(ITUDE)?)?|LNG|緯度|経度|座標|WGS ?84|付近");
  private static final Pattern TOKEN =
      Pattern.compile("((?<![\\d.])-)?(\\d+(?:\\.\\d*)?)\\s*([°度º˚])?");
  private static final Pattern ALLOWED =
      Pattern.compile("[-+\\d.NSEW\\s\\p{Cf}\\p{M}°度分秒'\"′’‘”“,、;:=/()\\[\\]「」・]*");

  private Coordinates() {}

  public static Optional<LatLon> parse(String pasted) {
    String text =
        Normalizer.normalize(pasted.replace('º', '°').replace('˚', '°'), Normalizer.Form.NFKC)
            .strip();
    return (text.matches("(?is).*(https?://|geo:|www\\.|/maps).*") ? inLink(text) : written(text))
        .filter(LatLon::isOnEarth);
  }

  /** One latitude or longitude, as a list's cell has it. NaN if it is none. */
  public static double angle(String cell) {
    double decimal = CsvTable.number(cell);
    String text = plain(Normalizer.normalize(cell, Normalizer.Form.NFKC));
    return Double.isNaN(decimal) && ALLOWED.matcher(text).matches()
        ? angle(TOKEN.matcher(text).results().toList(), text.replaceAll("[^NSEW]", ""))
        : decimal;
  }

  private static Optional<LatLon> inLink(String link) {
    String text =
        Normalizer.normalize(
            URLDecoder.decode(link.replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8),
            Normalizer.Form.NFKC);
    return LINKS.stream()
        .flatMap(form -> form.matcher(text).results().limit(1))
        .map(
            found ->
                new LatLon(Double.parseDouble(found.group(1)), Double.parseDouble(found.group(2))))
        .findFirst()
        .or(
            () ->
                Pattern.compile("(?:/place/|/search/|[?&](?:q|query)=)([^/&]+)")
                    .matcher(text)
                    .results()
                    .findFirst()
                    .flatMap(found -> written(found.group(1))));
  }

  private static String plain(String text) {
    return LABELS
        .matcher(
            text.toUpperCase(Locale.ROOT)
                .replace("北緯", "N")
                .replace("南緯", "S")
                .replace("東経", "E")
                .replace("西経", "W")
                .replace('−', '-')
                .replace('。', '.'))
        .replaceAll(" ")
        .replaceAll("秒(\\d+)(?![\\d.°度])", ".$1秒");
  }

  private static Optional<LatLon> written(String typed) {
    String text = plain(typed).strip();
    // With dots between the parts, with decimal commas, or packed as notices to airmen and GNSS
    // receivers give them.
    text =
        text.replaceAll(
                "(?<![\\d.])(\\d{1,3})\\.(\\d\\d?)\\.(\\d\\d?(?:\\.\\d+)?)(?![\\d.])", "$1° $2 $3")
            .replaceFirst("^(-?\\d+),(\\d+)([,;/]?\\s+|[;/])(-?\\d+),(\\d+)$", "$1.$2 $4.$5")
            .replaceFirst(
                "^(N?)\\s*(\\d\\d)(\\d\\d)(\\d\\d(?:\\.\\d+)?)\\s*([NS]?)[\\s,/]*(E?)\\s*(\\d{3})(\\d\\d)(\\d\\d(?:\\.\\d+)?)\\s*([EW]?)$",
                "$1$2 $3 $4$5 $6$7 $8 $9 $10")
            .replaceFirst(
                "^(\\d\\d)(\\d\\d(?:\\.\\d+)?)[\\s,]*([NS])[\\s,]*(\\d{3})(\\d\\d(?:\\.\\d+)?)[\\s,]*([EW])$",
                "$1 $2$3 $4 $5$6");
    List<MatchResult> numbers = TOKEN.matcher(text).results().toList();
    String sides = text.replaceAll("[^NSEW]", "");
    int second =
        IntStream.range(1, numbers.size())
            .filter(i -> numbers.get(i).group(3) != null)
            .findFirst()
            .orElse(numbers.size() % 2 == 0 ? numbers.size() / 2 : 0);
    // Two small whole numbers are more likely part of an address.
    if (second == 0
        || !ALLOWED.matcher(text).matches()
        || !sides.matches("|[NS][EW]|[EW][NS]")
        || text.matches("[\\d-]+|\\d{1,2}\\s+\\d{1,2}")) {
      return Optional.empty();
    }
    double one = angle(numbers.subList(0, second), sides.isEmpty() ? "" : sides.substring(0, 1));
    double other =
        angle(numbers.subList(second, numbers.size()), sides.isEmpty() ? "" : sides.substring(1));
    boolean lonFirst = sides.isEmpty() ? Math.abs(one) > 90 : sides.matches("[EW].");
    return Optional.of(lonFirst ? new LatLon(other, one) : new LatLon(one, other));
  }

  /** Of degrees, and perhaps minutes and seconds. Only the last may have a fraction. */
  private static double angle(List<MatchResult> parts, String side) {
    double degrees = parts.isEmpty() || parts.size() > 3 ? Double.NaN : 0;
    for (int i = 0; i < parts.size(); i++) {
      double value = Double.parseDouble(parts.get(i).group(2));
      boolean fits = (i == 0 || value < 60) && (i == parts.size() - 1 || value == Math.rint(value));
      degrees += fits ? value / Math.pow(60, i) : Double.NaN;
    }
    return side.matches("[SW]") || (!parts.isEmpty() && parts.get(0).group(1) != null)
        ? -degrees
        : degrees;
  }
}
