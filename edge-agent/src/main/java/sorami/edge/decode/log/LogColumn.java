package sorami.edge.decode.log;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The log's columns in the prototype's order, with the headings that they go by. */
enum LogColumn {
  ROW("id", "計測番号"),
  HEARD_AT("datetime", "日時"),
  TERMINAL("nodeid", "機器識別番号"),
  TYPE("type", "機器タイプ"),
  FIX_TIME("time", "gps時間", "gpstime"),
  LATITUDE("latitude", "緯度", "lat"),
  LONGITUDE("longitude", "経度", "lon", "lng"),
  SPEED("velocity", "速度", "speed"),
  BEARING("bearing", "移動方向"),
  ALTITUDE("altitude", "高度", "alt"),
  BITS("bitdata", "オプションビット"),
  HOPS("msgtype", "中継数"),
  RSSI("rsi", "無線受信電力", "rssi");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> headings;

  LogColumn(String... headings) {
    this.headings = List.of(headings);
  }

  String heading() {
    return headings.get(0);
  }

  /** The column that a heading names. A unit or a remark may follow, as in "速度 Km/h". */
  static Optional<LogColumn> named(String cell) {
    String text = cell.toLowerCase(Locale.ROOT).replaceFirst("^[#\\s]+", "");
    LogColumn best = null;
    int bestLength = 0;
    for (LogColumn column : values()) {
      for (String heading : column.headings) {
        if (heading.length() > bestLength && startsWithWord(text, heading)) {
          best = column;
          bestLength = heading.length();
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Spaces, hyphens and underscores within the heading do not count, as in "Node ID". */
  private static boolean startsWithWord(String text, String heading) {
    int at = 0;
    for (int i = 0; i < heading.length(); i++) {
      while (at < text.length() && " _-".indexOf(text.charAt(at)) >= 0) {
        at++;
      }
      if (at == text.length() || text.charAt(at++) != heading.charAt(i)) {
        return false;
      }
    }
    return at == text.length() || !isLatin(text.charAt(at)) || !isLatin(text.charAt(at - 1));
  }

  private static boolean isLatin(char c) {
    return c >= 'a' && c <= 'z';
  }
}
