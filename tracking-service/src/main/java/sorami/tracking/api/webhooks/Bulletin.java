package sorami.tracking.api.webhooks;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.tracking.files.paper.Words;
import sorami.tracking.files.reports.AlertTexts;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.Webhook;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Json;
import sorami.tracking.visibility.AlertView;

/**
 * Some alerts as one message for people. Each form keeps users' names from being read as markup.
 */
record Bulletin(String subject, List<String> paragraphs, @Nullable String link) {
  private static final int MOST_TOLD = 15;
  private static final int LONGEST_SUBJECT = 120;

  /** The oldest first. Those that there is no room for are counted. */
  static Bulletin of(List<AlertView> alerts, Webhook webhook, Registry registry) {
    Words words =
        new Words(
            Check.choice("language", webhook.language(), Words.Language.class), Check.zone(null));
    AlertTexts texts = new AlertTexts(words, registry);
    List<AlertView> told =
        alerts.stream().sorted(Comparator.comparing(AlertView::raisedAt)).limit(MOST_TOLD).toList();
    List<String> paragraphs = new ArrayList<>();
    for (AlertView alert : told) {
      paragraphs.add(
          Words.joined(
              "\n",
              texts.title(alert),
              words.shown(requireNonNullElse(alert.figuresAt(), alert.raisedAt())) + " JST",
              texts.details(alert),
              alert.lat() == null || alert.lon() == null
                  ? null
                  : words.text("position")
                      + ": "
                      + Words.position(new LatLon(alert.lat(), alert.lon()))));
    }
    if (alerts.size() > told.size()) {
      paragraphs.add(words.text("moreAlerts", "n", alerts.size() - told.size()));
    }
    String subject =
        ("[Sorami] " + texts.title(told.get(0)))
            .replaceAll("[\\p{Cc}\\p{Z}]+", " ")
            .replaceFirst("(.{" + LONGEST_SUBJECT + "}).+", "$1…");
    String caseId = alerts.size() == 1 ? alerts.get(0).caseId() : null;
    return new Bulletin(
        subject + (alerts.size() > 1 ? " (+" + (alerts.size() - 1) + ")" : ""),
        paragraphs,
        webhook.dashboard() == null
            ? null
            : webhook.dashboard() + (caseId == null ? "#alerts" : "#cases?case=" + caseId));
  }

  String mail() {
    return Words.joined("\n\n", String.join("\n\n", paragraphs), link) + "\n";
  }

  String slack() {
    ObjectNode message =
        Json.MAPPER
            .createObjectNode()
            .put("text", subject.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))
            .put("mrkdwn", false)
            .put("unfurl_links", false);
    ArrayNode blocks = message.putArray("blocks");
    paragraphs.forEach(
        text ->
            blocks
                .addObject()
                .put("type", "section")
                .putObject("text")
                .put("type", "plain_text")
                .put("emoji", false)
                .put("text", text));
    if (link != null) {
      blocks
          .addObject()
          .put("type", "section")
          .putObject("text")
          .put("type", "mrkdwn")
          .put("text", "<" + link + "|Sorami>");
    }
    return message.toString();
  }

  /** An Adaptive Card. Unlike a TextBlock, a TextRun knows no Markdown. */
  String teams() {
    ObjectNode message = Json.MAPPER.createObjectNode().put("type", "message");
    ObjectNode card =
        message
            .putArray("attachments")
            .addObject()
            .put("contentType", "application/vnd.microsoft.card.adaptive")
            .putObject("content")
            .put("type", "AdaptiveCard")
            .put("version", "1.2");
    ArrayNode body = card.putArray("body");
    paragraphs.forEach(
        text ->
            body.addObject()
                .put("type", "RichTextBlock")
                .putArray("inlines")
                .addObject()
                .put("type", "TextRun")
                .put("text", text.replace("\n", " / ")));
    if (link != null) {
      card.putArray("actions")
          .addObject()
          .put("type", "Action.OpenUrl")
          .put("title", "Sorami")
          .put("url", link);
    }
    return message.toString();
  }
}
