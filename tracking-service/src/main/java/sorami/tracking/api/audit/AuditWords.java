package sorami.tracking.api.audit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sorami.tracking.files.paper.Words;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.aircraft.Subjects;
import sorami.tracking.support.input.Typed;

/** Puts an entry's subject into Japanese as it is read, since what is stored can never change. */
final class AuditWords {
  private static final int LONGEST = 2000;
  private static final int MOST_ORIGINALS = 200;

  /** What people have named is left as it is. */
  private static final Pattern NAME =
      Pattern.compile("'(.*?)'(?=$|[;,] | of | and )", Pattern.DOTALL);

  private static final Pattern AIRCRAFT =
      Pattern.compile("(?<=aircraft )[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

  private record Phrase(Pattern english, BiFunction<AuditWords, MatchResult, String> japanese) {}

  /** In the order in which they are tried. */
  private static final List<Phrase> PHRASES =
      List.of(
          phrase("from (\\d\\S+Z) until (\\d\\S+Z)", "$1 から $2 まで"),
          phrase("from (\\d\\S+Z)", "$1 から"),
          new Phrase(
              Pattern.compile("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z"),
              (to, time) -> to.words.shown(Instant.parse(time.group()))),
          phrase("aircraft (\\S+) of (\\S+) with ", "<$2>の機体 $1、送信機 "),
          phrase(
              "^grant (\\S+) to (\\S+) of (.+?) of (all aircraft|aircraft )",
              "<$2>への共有 $1、内容: $3、対象: $4"),
          phrase("^(site|jurisdiction) (\\S+) (\\S+) of (\\S+), within ", "<$4>の$1$3 $2、範囲 "),
          phrase("^period (\\S+) of station (\\S+),", "受信局 $2 の期間 $1,"),
          phrase("^(\\S+) in (\\S+) as (\\[.*?])", "$1（<$2>、$3）"),
          phrase(
              "^(\\S+) from (\\S+) as (\\[.*?]) to (\\S+) as (\\[.*?])",
              "$1 を <$2>、$3 から <$4>、$5 へ"),
          phrase("^case (\\S+) to (\\S+)", "事案 $1 を<$2>へ"),
          new Phrase(
              Pattern.compile("^list (\\S+)"),
              (to, list) -> to.words.term("list", list.group(1)) + "の一覧"),
          phrase(" as (csv|xlsx|html|json|geojson|kml|gpx)$", " を $1 で出力"),
          phrase("flights \\((\\d+)\\)", "飛行 $1 件"),
          phrase("is at (\\S+), and was at (\\S+)", "位置を $2 から $1 へ"),
          phrase("^(\\w+) of (\\S+) of (\\S+)$", "<$3>の$2の$1"),
          phrase(
              "^download of (.*) from (\\S+), GSI's terms accepted", "$1 を $2 から取得（国土地理院の利用規約に同意）"),
          phrase("^(load|removal) of (.*)", "$2の$1"),
          new Phrase(
              Pattern.compile("<([a-z0-9-]+)>"),
              (to, org) -> to.registry.organisation(org.group(1)).name()),
          new Phrase(
              Pattern.compile("\\[([a-z, ]+)]"),
              (to, roles) ->
                  Arrays.stream(roles.group(1).split(", ", -1))
                      .map(role -> to.words.term("role", role))
                      .collect(Collectors.joining("・"))),
          new Phrase(
              Pattern.compile("(?<=changed )[A-Za-z, ]+"),
              (to, fields) ->
                  Arrays.stream(fields.group().split(", ", -1))
                      .map(field -> to.words.term("field", field))
                      .collect(Collectors.joining("・"))),
          new Phrase(
              Pattern.compile("\"(\\w+)\":"),
              (to, field) -> to.words.term("field", field.group(1)) + ": "),
          new Phrase(
              Pattern.compile("(?<=: )[a-z-]+$"),
              (to, code) -> to.words.term("refusal", code.group())));

  /**
   * Longer ones before those that are part of them. A word counts only with no letter or sign of an
   * ID beside it.
   */
  private static final List<String[]> PAIRS =
      Stream.of(
              "identity and routes=機体情報と飛行経路",
              "all aircraft=すべての機体",
              "the live feed=現況の配信",
              "flight record=飛行記録",
              "monthly report=月次報告",
              "is mobile=を移動局に",
              "is fixed=を固定局に",
              "is named=名称",
              "has its antenna at=アンテナ高",
              "with digest=ダイジェスト",
              "(no ID)=（ID なし）",
              "identity=機体情報",
              "routes=飛行経路",
              "aircraft=機体",
              "flight=飛行",
              "track=航跡",
              "zone=空域",
              "station=受信局",
              "site=拠点",
              "jurisdiction=管轄区域",
              "mobile=移動局",
              "disabled=ログイン不可",
              "named=氏名",
              "changed=変更項目:",
              "replaces=差し替え元",
              "load=取り込み",
              "removal=削除",
              "map=地図",
              "ground=地形",
              "case=事案",
              "note=メモ",
              "closed=終了",
              "reopened=再開",
              "accepted=受理",
              "added=追加",
              "removed=削除",
              "until=期限",
              "entry=記録")
          .map(pair -> pair.split("=", 2))
          .toList();

  private static final List<Phrase> TERMS =
      PAIRS.stream()
          .map(
              pair -> phrase("(?<![\\w./:@-])" + Pattern.quote(pair[0]) + "(?![\\w./@-])", pair[1]))
          .toList();

  private final Words words;
  private final Registry registry;

  AuditWords(Words words, Registry registry) {
    this.words = words;
    this.registry = registry;
  }

  private static Phrase phrase(String english, String japanese) {
    Pattern pattern = Pattern.compile(english);
    return new Phrase(
        pattern, (to, found) -> pattern.matcher(found.group()).replaceFirst(japanese));
  }

  /** What a subject may hold where its summary shows a plain text, which has no spaces. */
  List<String> originals(String sought) {
    return Stream.concat(
            PAIRS.stream().filter(pair -> pair[1].contains(sought)).map(pair -> pair[0]),
            registry.claims().stream()
                .filter(aircraft -> Typed.plain(aircraft.name()).replace(" ", "").contains(sought))
                .map(aircraft -> aircraft.id().toString()))
        .limit(MOST_ORIGINALS)
        .toList();
  }

  String summary(String subject) {
    String text = subject.length() > LONGEST ? subject.substring(0, LONGEST) + "…" : subject;
    // One word is a user name, an ID or an address.
    if (words.language() != Words.Language.JA || !text.matches("(?s).*[ {].*")) {
      return text;
    }
    List<String> names = new ArrayList<>();
    text =
        NAME.matcher(text)
            .replaceAll(
                name -> {
                  names.add(name.group(1));
                  return "「" + (names.size() - 1) + "」";
                });
    text =
        AIRCRAFT
            .matcher(text)
            .replaceAll(
                id ->
                    registry
                        .aircraft(Subjects.of(UUID.fromString(id.group())))
                        .map(
                            aircraft -> {
                              names.add(aircraft.name());
                              return "「" + (names.size() - 1) + "」";
                            })
                        .orElse(id.group()));
    for (Phrase phrase : Stream.concat(PHRASES.stream(), TERMS.stream()).toList()) {
      text =
          phrase
              .english()
              .matcher(text)
              .replaceAll(found -> Matcher.quoteReplacement(phrase.japanese().apply(this, found)));
    }
    return Pattern.compile("「(\\d{1,4})」")
        .matcher(text.replace(", ", "、").replace("; ", "。"))
        .replaceAll(
            place -> {
              int n = Integer.parseInt(place.group(1));
              return Matcher.quoteReplacement(
                  n < names.size() ? "「" + names.get(n) + "」" : place.group());
            });
  }
}
