package sorami.tracking.files.uploads;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sorami.maps.text.CsvTable;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.Check;

/** Picks a place's texts from its columns or properties. */
public record Naming(String name, String detail, String reading, List<String> parents) {
  // As CsvTable.plain gives them. The P series are the facility lists of the National Land
  // Numerical Information.
  public static final List<String> NAMES =
      List.of(
          "名称",
          "施設名",
          "施設名称",
          "施設・場所名",
          "名前",
          "地名",
          "学校名",
          "避難所名",
          "避難場所名",
          "場所名",
          "name",
          "name:ja",
          "title",
          "sname",
          "p29004",
          "p29005",
          "p20002",
          "p04002",
          "p02007",
          "p05003",
          "p34003",
          "(?!都道府県|市区?町村|.*(団体|管理|担当|設置|種別|区分|分類)).*名称",
          "市区町村名",
          "市町村名",
          "cityname",
          "city",
          "namja",
          "nam",
          "都道府県名");
  public static final List<String> DETAILS =
      List.of(
          "住所",
          "所在地連結表記",
          "所在地",
          "address",
          "cityname",
          "市区町村名",
          "市町村名",
          "都道府県名",
          "prefname",
          "pref");
  public static final List<String> READINGS =
      List.of(
          "名称カナ",
          "名称かな",
          "フリガナ",
          "ふりがな",
          "よみがな",
          "読み",
          "citykana",
          "kana",
          "名称英字",
          "名称英語",
          "name:en");

  /**
   * Beside those of places: densely inhabited districts (A16), airports (C28), and any other name.
   */
  private static final List<String> ZONE_NAMES =
      Stream.of(
              List.of("name", "区域名", "エリア名"),
              NAMES.subList(0, NAMES.size() - 1),
              List.of(
                  "a16003",
                  "c28005",
                  "moji",
                  "(?!都道府県|pref|ken|file|layer).*(name|title|名称|名前|名)",
                  "都道府県名",
                  "prefname"))
          .flatMap(List::stream)
          .toList();

  /** Of the properties by their plain names. Empty if none is a name. */
  public static String ofZone(Map<String, String> properties) {
    return isMunicipality(properties) && first(properties, List.of("name")).isEmpty()
        ? ofMunicipality(properties).name()
        : first(properties, ZONE_NAMES);
  }

  public static boolean isMunicipality(Map<String, String> properties) {
    return properties.containsKey("n03001") || properties.containsKey("n03004");
  }

  /** Of the properties by their plain names. The name is empty if there is none. */
  public static Naming of(Map<String, String> properties) {
    if (properties.containsKey("n03001")) {
      return ofMunicipality(properties);
    }
    String name = first(properties, NAMES);
    String detail = first(properties, DETAILS);
    return new Naming(
        name,
        detail.equals(name) ? first(properties, List.of("都道府県名", "prefname", "pref")) : detail,
        first(properties, READINGS),
        List.of());
  }

  /**
   * The ministry's boundaries (N03) have a prefecture, a district or city, and a town or ward. From
   * 2024 a ward is in a fifth field. Its parents are the prefecture, and for a ward its city.
   */
  private static Naming ofMunicipality(Map<String, String> properties) {
    String prefecture = first(properties, List.of("n03001"));
    String above = first(properties, List.of("n03003"));
    String own = first(properties, List.of("n03004"));
    String ward = first(properties, List.of("n03005"));
    String city = !ward.isEmpty() ? own : above.endsWith("市") && own.endsWith("区") ? above : "";
    if (!city.isEmpty()) {
      return new Naming(
          ward.isEmpty() && own.startsWith(city) ? own : city + (ward.isEmpty() ? own : ward),
          prefecture,
          "",
          List.of(prefecture, city));
    }
    if (own.isEmpty()) {
      return above.isEmpty()
          ? new Naming(prefecture, "", "", List.of())
          : new Naming(above, prefecture, "", List.of(prefecture));
    }
    return new Naming(
        own, prefecture + (above.endsWith("郡") ? above : ""), "", List.of(prefecture));
  }

  private static String first(Map<String, String> properties, List<String> keys) {
    String text =
        keys.stream()
            .flatMap(
                key ->
                    key.contains(".*")
                        ? properties.keySet().stream()
                            .filter(own -> CsvTable.fits(own, key))
                            .sorted()
                        : Stream.of(key))
            .map(
                key ->
                    properties.getOrDefault(key, "").replaceAll("[\\p{Cc}\\p{Cs}]+", " ").strip())
            .filter(value -> !value.isEmpty())
            .findFirst()
            .orElse("");
    if (text.indexOf('\uFFFD') >= 0) {
      throw ErrorCode.GARBLED_TEXT.refusal("name");
    }
    return text.codePointCount(0, text.length()) > Check.NAME_LENGTH
        ? text.substring(0, text.offsetByCodePoints(0, Check.NAME_LENGTH))
        : text;
  }
}
