package sorami.tracking.api.webhooks;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Collections;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import sorami.core.proto.Alert;
import sorami.core.proto.Party;
import sorami.tracking.records.alertlog.AlertLog;
import sorami.tracking.registry.Webhook;
import sorami.tracking.support.json.Json;
import sorami.tracking.visibility.AlertView;
import sorami.tracking.visibility.World;

class BulletinTest {
  private static final String ZONE = "<!channel> *校庭* [a](http://x)";

  private static Bulletin bulletin(int count, String language) {
    return bulletin(
        Alert.newBuilder().setType("zone").setZoneOrg("city").setZoneName(ZONE), count, language);
  }

  private static Bulletin bulletin(Alert.Builder about, int count, String language) {
    World world = new World();
    Alert alert =
        about
            .setId(UUID.randomUUID().toString())
            .setRaisedAtMs(World.NOW.toEpochMilli())
            .addParties(Party.newBuilder().setSubject("uhf:9099").setLat(37.7).setLon(141))
            .build();
    AlertView view =
        world.gate("city", "observer").alerts().view(new AlertLog.Entry(alert, null)).orElseThrow();
    Webhook webhook =
        new Webhook(
            UUID.randomUUID(),
            "city",
            URI.create("mailto:a@b"),
            "",
            "",
            Set.of(),
            World.NOW,
            Webhook.Format.MAIL,
            language,
            "https://sky.example/");
    return Bulletin.of(Collections.nCopies(count, view), webhook, world.registry());
  }

  @Test
  void aMailSaysWhatWhenAndWhereAndCountsWhatHasNoRoom() {
    assertThat(bulletin(1, "ja").mail())
        .matches(
            "空域進入: 所有者未設定 [0-9A-F]{4}\n2026/06/01 12:00:00 JST\n"
                + Pattern.quote(ZONE)
                + "\n位置: 37.70000, 141.00000\n\nhttps://sky.example/#alerts\n");
    assertThat(bulletin(40, "en").subject()).endsWith("(+39)");
    assertThat(bulletin(40, "en").mail()).contains("And 25 more");
  }

  @Test
  void aConflictsFiguresComeWithTheirTime() {
    Alert.Builder conflict =
        Alert.newBuilder()
            .setType("conflict")
            .setTimeToClosestS(47)
            .setDistanceM(900)
            .setFiguresAtMs(World.NOW.toEpochMilli() + 5000)
            .addParties(Party.newBuilder().setSubject("uhf:9098").setLat(37.708).setLon(141));
    assertThat(bulletin(conflict.clone(), 1, "ja").mail())
        .contains("12:00:05 時点: 最接近まで 47 秒。距離 900 m");
    assertThat(bulletin(conflict, 1, "en").mail())
        .contains("At 12:00:05: closest in 47 s. 900 m away");
  }

  @Test
  void aNameIsGivenToAChatOnlyWhereMarkupIsNotRead() {
    assertThat(Json.parse(bulletin(1, "ja").slack()).at("/blocks/0/text").toString())
        .contains("plain_text", ZONE);
    assertThat(
            Json.parse(bulletin(1, "ja").teams())
                .at("/attachments/0/content/body/0/inlines/0")
                .toString())
        .contains("TextRun", ZONE);
  }
}
