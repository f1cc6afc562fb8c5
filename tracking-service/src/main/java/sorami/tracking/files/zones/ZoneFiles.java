package sorami.tracking.files.zones;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import sorami.tracking.files.uploads.KmlLinks;
import sorami.tracking.files.uploads.Upload;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.registry.zones.ZoneInput;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.LeftOut;

/** Turns a file of any of the zone formats, or a zip of them, into zones. */
public final class ZoneFiles {
  static final int MAX_ZONES = 2000;

  private ZoneFiles() {}

  public static List<Zone> read(byte[] body, String org, LeftOut.Notes leftOut) {
    List<Upload> uploads = Upload.all(body, leftOut);
    KmlLinks links = KmlLinks.of(uploads, leftOut);
    Map<Object, List<Part>> groups = new LinkedHashMap<>();
    for (Upload upload : uploads) {
      try {
        for (Part part : parts(upload, links, leftOut)) {
          groups
              .computeIfAbsent(
                  part.municipality().isEmpty() ? new Object() : part.municipality(),
                  key -> new ArrayList<>())
              .add(part);
        }
      } catch (Refusal refusal) {
        throw Upload.in(upload.file(), refusal);
      }
    }
    if (groups.size() > MAX_ZONES) {
      throw ErrorCode.TOO_MANY_ZONES.refusal(MAX_ZONES);
    }
    List<Zone> zones = new ArrayList<>();
    int volumes = 0;
    int number = 0;
    for (List<Part> parts : groups.values()) {
      String name = "Zone " + ++number;
      String given = parts.get(0).name();
      try {
        Optional<ObjectNode> zone =
            parts.stream()
                .flatMap(part -> part.definition().get().stream())
                .reduce(ZoneFiles::joined);
        if (zone.isPresent()) {
          volumes += zone.get().path("volumes").size();
          if (volumes > ZoneInput.MAX_VOLUMES) {
            throw ErrorCode.TOO_MANY_VOLUMES.refusal(ZoneInput.MAX_VOLUMES);
          }
          zones.add(
              ZoneInput.parse(
                  UUID.randomUUID(), org, zone.get().put("name", given.isBlank() ? name : given)));
        }
      } catch (Refusal refusal) {
        throw Upload.in(parts.get(0).file(), refusal)
            .within(
                "Nothing was imported. "
                    + name
                    + (given.isBlank() ? "" : " (" + given + ")")
                    + ": ",
                Map.of("zoneNumber", number, "zoneName", given));
      }
    }
    if (zones.isEmpty()) {
      throw leftOut.naming(ErrorCode.NO_ZONES.refusal());
    }
    return zones;
  }

  private static ObjectNode joined(ObjectNode zone, ObjectNode more) {
    more.path("volumes").forEach(zone.withArrayProperty("volumes")::add);
    return zone;
  }

  private static List<Part> parts(Upload upload, KmlLinks links, LeftOut.Notes leftOut) {
    if (upload instanceof Upload.OfXml kml) {
      return KmlZones.parts(kml, links, leftOut);
    }
    if (upload instanceof Upload.OfJson json) {
      return JsonZones.parts(json, leftOut);
    }
    if (upload instanceof Upload.OfShapes layer) {
      return layer.shapes().stream()
          .flatMap(shape -> ShapefileZones.part(layer.file(), shape, leftOut))
          .toList();
    }
    if (upload.file().isEmpty()) {
      throw ErrorCode.FILE_NOT_JSON_OR_KML.refusal();
    }
    leftOut.add(upload.file(), "", LeftOut.Reason.OTHER_FILE);
    return List.of();
  }
}
