package sorami.tracking.files.exports;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import sorami.tracking.visibility.FixView;
import sorami.tracking.visibility.VisibleFlight;

/** A point feature for each fix. Height is a property, since GeoJSON's is above the ellipsoid. */
final class GeoJsonExport implements Export {
  private static final ObjectMapper JSON =
      new ObjectMapper().disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE);

  @Override
  public void write(VisibleFlight flight, ZoneId zone, OutputStream out) throws IOException {
    String name = Export.title(flight.view());
    JsonGenerator json = JSON.createGenerator(out);
    json.writeStartObject();
    json.writeStringField("type", "FeatureCollection");
    json.writeStringField("name", name);
    json.writeStringField("label", flight.view().label());
    json.writeArrayFieldStart("features");
    Export.eachFix(flight, fix -> json.writeTree(feature(name, fix)));
    json.writeEndArray();
    json.writeEndObject();
    json.flush();
  }

  private static ObjectNode feature(String name, FixView fix) {
    ObjectNode feature = JsonNodeFactory.instance.objectNode().put("type", "Feature");
    feature
        .putObject("geometry")
        .put("type", "Point")
        .putArray("coordinates")
        .add(fix.lon())
        .add(fix.lat());
    feature
        .putObject("properties")
        .put("name", name)
        .put("time", fix.time().toString())
        .put("altMslM", fix.altMslM())
        .put("heightAglM", fix.heightAglM())
        .put("heightAglEstimated", fix.heightAglEstimated())
        .put("groundMslM", fix.groundMslM())
        .put("speedMps", fix.speedMps())
        .put("courseDeg", fix.courseDeg())
        .put("heardBy", fix.heardBy())
        .put("rejected", fix.rejected())
        .removeNulls();
    return feature;
  }
}
