package sorami.tracking.registry.gazetteer;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** How well a name answers what someone typed, however either is spelt. */
public final class PlaceSearch {
  /** The better first. */
  public enum Match {
    EXACT,
    START,
    IN_NAME,
    /** With its address or its reading. */
    IN_WHOLE,
    /** As 原町一小 is for 原町第一小学校. */
    SHORTENED,
    NONE
  }

  private static final String VARIANTS = "ゖゕがけ髙﨑嵜邊邉澤濱國學龍檜惠舘一二三四五六七八九";
  private static final String USUAL = "かかかか高崎崎辺辺沢浜国学竜桧恵館123456789";
  private static final Pattern IGNORED =
      Pattern.compile(
          "[\\s\\p{P}\\p{Cf}\\x{300}-\\x{36F}\\x{FE00}-\\x{FE0F}\\x{E0100}-\\x{E01EF}ー−]");
  private static final int SHORTEST_SHORTENED = 3;

  private final List<String> words;
  private final String whole;

  public PlaceSearch(String typed) {
    this.words =
        Pattern.compile("[\\s\\p{Z}]+")
            .splitAsStream(typed)
            .map(PlaceSearch::key)
            .filter(word -> !word.isEmpty())
            .toList();
    this.whole = String.join("", words);
  }

  public Match match(NamedPlace place) {
    String name = place.nameKey;
    if (whole.isEmpty()) {
      return Match.NONE;
    }
    if (name.contains(whole)) {
      return name.equals(whole)
          ? Match.EXACT
          : name.startsWith(whole) ? Match.START : Match.IN_NAME;
    }
    if (words.stream().allMatch(place.wholeKey::contains)) {
      return Match.IN_WHOLE;
    }
    return whole.length() >= SHORTEST_SHORTENED && isShortFor(name) ? Match.SHORTENED : Match.NONE;
  }

  private boolean isShortFor(String name) {
    int next = 0;
    for (int i = 0; i < name.length() && next < whole.length(); i++) {
      next += name.charAt(i) == whole.charAt(next) ? 1 : 0;
    }
    return next == whole.length();
  }

  /** One form for all widths, cases, kana and the usual variants of a character, without marks. */
  static String key(String text) {
    String bare = IGNORED.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD)).replaceAll("");
    char[] letters =
        Normalizer.normalize(bare, Normalizer.Form.NFC).toLowerCase(Locale.ROOT).toCharArray();
    for (int i = 0; i < letters.length; i++) {
      char letter =
          letters[i] >= 'ァ' && letters[i] <= 'ヶ' ? (char) (letters[i] - 'ァ' + 'ぁ') : letters[i];
      int variant = VARIANTS.indexOf(letter);
      letters[i] = variant < 0 ? letter : USUAL.charAt(variant);
    }
    return new String(letters);
  }
}
