package sorami.tracking.files.fleet;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The columns of a fleet list, with the headings that they go by. */
@SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
enum FleetColumn {
  NAME("name", "aircraftname", "aircraft", "機体名", "機体名称", "名称", "名前"),
  TRANSMITTERS(
      "transmitters",
      "transmitter",
      "transmitterid",
      "nodeid",
      "送信機",
      "送信機id",
      "発信機",
      "機器識別番号",
      "端末id"),
  KIND("kind", "type", "種別", "種類", "機体種別", "機体の種類", "機器タイプ"),
  REGISTRATION("registration", "registrationmark", "登録記号", "登録番号"),
  SERIAL_NUMBER("serialnumber", "serial", "serialno", "製造番号", "シリアル番号"),
  CONTACT("contact", "ownerscontact", "ownercontact", "連絡先", "所有者連絡先"),
  CALL_SIGN("callsign", "コールサイン", "呼出符号"),
  FORMATION("formation", "編隊", "編隊名");

  private final List<String> headings;

  FleetColumn(String... headings) {
    this.headings = List.of(headings);
  }

  /** Case, spaces, punctuation, a remark in brackets and a number as in 送信機2 do not count. */
  static Optional<FleetColumn> named(String cell) {
    String text =
        Normalizer.normalize(cell, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replaceAll("(?s)[(\\[【].*", "")
            .replaceAll("[^\\p{L}]", "");
    return Arrays.stream(values()).filter(column -> column.headings.contains(text)).findFirst();
  }
}
