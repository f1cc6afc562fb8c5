package sorami.tracking.api.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sorami.tracking.files.paper.Words;
import sorami.tracking.visibility.World;

class AuditWordsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "aircraft 7f of alpha with uhf:15, from 2026-01-31T15:00:00Z; changed name, contact | alphaの機体 7f、送信機 uhf:15、2026/02/01 00:00:00 から。変更項目: 名称・連絡先",
        "grant 7f to city of identity and routes of all aircraft, from 2026-01-01T00:00:00Z until 2026-01-02T00:00:00Z | cityへの共有 7f、内容: 機体情報と飛行経路、対象: すべての機体、2026/01/01 09:00:00 から 2026/01/02 09:00:00 まで",
        "zone 7f 'flight zone, $1'; zone 8f 'St. Mary's' | 空域 7f 「flight zone, $1」。空域 8f 「St. Mary's」",
        "duty in city as [observer, operator], named '当直' | duty（city、監視機関・運航者）、氏名 「当直」",
        "flight 7f as csv | 飛行 7f を csv で出力",
        "track 7f: not-found | 航跡 7f: 対象がないか、閲覧権限なし",
        "station station-1 is mobile | 受信局 station-1 を移動局に",
        "station | station"
      })
  void aSubjectReadsAsJapaneseAndNamesStayAsTheyAre(String subject, String japanese) {
    assertThat(
            new AuditWords(
                    new Words(Words.Language.JA, ZoneId.of("Asia/Tokyo")), new World().registry())
                .summary(subject))
        .isEqualTo(japanese);
  }
}
