package sorami.tracking.registry.zones;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.geo.GeoJson;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.input.Fields;

/** The rules for a zone that a client sends. A stored zone is never put to them again. */
public final class ZoneInput {
  /** Each takes kilobytes of memory, however few bytes describe it. */
  public static final int MAX_VOLUMES = 5000;

  private ZoneInput() {}

  /** Checks a whole zone. */
  public static Zone parse(UUID id, String org, JsonNode json) {
    checkName(json);
    checkVolumes(json);
    checkPeriods(json);
    return Zone.read(id, org, json);
  }

  /** Checks the fields that a change has. */
  public static void checkChange(JsonNode change) {
    if (change.has("name")) {
      checkName(change);
    }
    if (change.has("volumes")) {
      checkVolumes(change);
    }
    checkPeriods(change);
  }

  private static void checkName(JsonNode json) {
    Check.text("name", Fields.text(json, "name").orElse(null), Check.NAME_LENGTH);
  }

  private static void checkVolumes(JsonNode json) {
    List<JsonNode> volumes = Fields.list(json, "volumes");
    if (volumes.isEmpty()) {
      throw ErrorCode.MISSING.refusal("volumes");
    }
    if (volumes.size() > MAX_VOLUMES) {
      throw ErrorCode.LIST_TOO_LONG.refusal("volumes", MAX_VOLUMES);
    }
    volumes.forEach(ZoneInput::checkVolume);
  }

  private static void checkVolume(JsonNode json) {
    JsonNode geometry = json.path("geometry");
    if (GeoJson.isPoint(geometry)) {
      LatLon centre = Shapes.latLon(GeoJson.position(geometry.path("coordinates")));
      double radiusM =
          Fields.number(json, "radiusM", 1, 500_000)
              .orElseThrow(() -> ErrorCode.RADIUS_MISSING.refusal());
      Shapes.polygon(List.of(Volume.circle(centre, radiusM)));
    } else {
      GeoJson.area(geometry);
    }
    Volume.Limit floor = checkedLimit(json, "floor");
    Volume.Limit ceiling = checkedLimit(json, "ceiling");
    if (floor != null
        && ceiling != null
        && floor.reference() == ceiling.reference()
        && floor.heightM() > ceiling.heightM()) {
      throw ErrorCode.FLOOR_ABOVE_CEILING.refusal();
    }
  }

  private static Volume.@Nullable Limit checkedLimit(JsonNode json, String name) {
    Fields.number(json, name + "M", -1000, 100_000);
    return Volume.Limit.read(json, name);
  }

  private static void checkPeriods(JsonNode json) {
    for (JsonNode sent : Fields.list(json, "periods")) {
      ActivePeriod period = ActivePeriod.read(sent);
      if (!sent.isObject()) {
        throw ErrorCode.BAD_PERIODS.refusal();
      }
      if (!period.until().isAfter(period.from())) {
        throw ErrorCode.PERIOD_BACKWARDS.refusal();
      }
    }
  }
}
