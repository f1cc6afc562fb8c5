package sorami.tracking.files.uploads;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.input.LeftOut;

/**
 * The NetworkLinks of an upload. None is ever fetched: a file in the same zip is read as all there
 * are.
 */
public final class KmlLinks {
  private static final int MOST_WAYS = 100;

  private final Map<Document, List<Element>> linksTo = new HashMap<>();

  /** Names the links that lead to no file of the upload. */
  public static KmlLinks of(List<Upload> uploads, LeftOut.Notes leftOut) {
    return new KmlLinks(uploads, leftOut);
  }

  private KmlLinks(List<Upload> uploads, LeftOut.Notes leftOut) {
    Map<String, Element> roots = new HashMap<>();
    List<Upload.OfXml> files =
        uploads.stream()
            .filter(Upload.OfXml.class::isInstance)
            .map(Upload.OfXml.class::cast)
            .toList();
    for (Upload.OfXml file : files) {
      String key = file.file().toLowerCase(Locale.ROOT);
      roots.put(key, file.root());
      // A link to a KMZ means its first KML.
      roots.putIfAbsent(key.replaceFirst("(?<=\\.kmz)/.*", ""), file.root());
    }
    for (Upload.OfXml file : files) {
      for (Element link : Kml.all(file.root(), "NetworkLink")) {
        String href =
            Kml.child(link, "Link")
                .or(() -> Kml.child(link, "Url"))
                .flatMap(to -> Kml.text(to, "href"))
                .orElse("");
        Element target = href.isEmpty() ? null : roots.get(resolved(file.file(), href));
        if (target != null) {
          // A link back to where this file was reached from passes nothing on.
          if (waysTo(link).stream().noneMatch(way -> way.contains(target))) {
            linksTo
                .computeIfAbsent(target.getOwnerDocument(), document -> new ArrayList<>())
                .add(link);
          }
        } else {
          leftOut.add(
              file.file(),
              href,
              href.matches("(?s)(\\w+:|[/\\\\]).*")
                  ? LeftOut.Reason.OUTSIDE_LINK
                  : LeftOut.Reason.MISSING_LINK);
        }
      }
    }
  }

  private static String resolved(String from, String href) {
    String path;
    try {
      path = URLDecoder.decode(href.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      path = href;
    }
    Deque<String> steps = new ArrayDeque<>(List.of(from.split("/", -1)));
    steps.pollLast();
    for (String step : path.replaceFirst("(?s)#.*", "").split("[/\\\\]", -1)) {
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!step.equals(".")) {
        steps.add(step);
      }
    }
    return Normalizer.normalize(String.join("/", steps), Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT);
  }

  /**
   * Each way is the feature, then its folders, then a link that leads to its file, and so on
   * outwards.
   */
  public List<List<Element>> waysTo(Element feature) {
    List<List<Element>> ways = new ArrayList<>();
    follow(feature, List.of(), ways);
    return ways;
  }

  private void follow(Element from, List<Element> within, List<List<Element>> ways) {
    List<Element> way = new ArrayList<>(within);
    for (Node at = from; at instanceof Element element; at = at.getParentNode()) {
      way.add(element);
    }
    List<Element> links = linksTo.getOrDefault(from.getOwnerDocument(), List.of());
    if (ways.size() == MOST_WAYS || way.size() > 10 * MOST_WAYS) {
      throw ErrorCode.LIST_TOO_LONG.refusal("NetworkLink", MOST_WAYS);
    }
    if (links.isEmpty()) {
      ways.add(way);
    }
    links.forEach(link -> follow(link, way, ways));
  }
}
