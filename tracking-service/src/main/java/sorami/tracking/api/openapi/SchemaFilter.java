package sorami.tracking.api.openapi;

import static java.util.Objects.requireNonNull;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.RecordComponentInfo;
import org.jspecify.annotations.Nullable;
import sorami.radio.planning.Parameter;
import sorami.radio.planning.Question;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.json.Outbound;

/** Adds to the schemas what the classes know and Quarkus does not see. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class SchemaFilter implements OASFilter {
  private static final DotName NULLABLE = DotName.createSimple(Nullable.class);

  private final IndexView classes;

  public SchemaFilter(IndexView classes) {
    this.classes = classes;
  }

  @Override
  public void filterOpenAPI(OpenAPI document) {
    Map<String, Schema> schemas = new TreeMap<>(document.getComponents().getSchemas());
    classes
        .getAnnotations(Outbound.class)
        .forEach(mark -> requireWhatIsNeverAbsent(mark.target().asClass(), schemas));
    property(schemas, "ZoneView", "volumes").items(ref("Volume"));
    property(schemas, "ZoneView", "periods").items(ref("ActivePeriod"));
    schema(schemas, "AircraftChange")
        .addProperty(
            "userFields",
            OASFactory.createSchema().addType(SchemaType.ARRAY).items(ref("NewUserField")));
    property(schemas, "PlaceMap", "outlines").items(ref("Geometry"));
    Map.of(
            "fixes",
            "Each is milliseconds since 1970, lat, lon, altMslM, speedMps and courseDeg",
            "heights",
            "For each fix: heightAglM, 1 if that is estimated or else 0, and groundMslM")
        .forEach(
            (name, about) ->
                property(schemas, "ReplayView", name)
                    .description(about)
                    .getItems()
                    .getItems()
                    .type(List.of(SchemaType.NUMBER, SchemaType.NULL))
                    .format("double"));
    property(schemas, "Broker", "certificateAuthority")
        .type(List.of(SchemaType.STRING, SchemaType.NULL));
    property(schemas, "Problem", "code").description(errorCodes());
    schemas.put("RadioQuestion", radioQuestion());
    // These describe Jackson's classes, and not the JSON that they hold.
    schemas.keySet().removeAll(List.of("JsonNode", "JsonNodeType", "ObjectNode"));
    document.getComponents().setSchemas(schemas);
  }

  private static void requireWhatIsNeverAbsent(ClassInfo record, Map<String, Schema> schemas) {
    String name = record.simpleName();
    boolean generic = !record.typeParameters().isEmpty();
    List<String> required =
        record.recordComponentsInDeclarationOrder().stream()
            .filter(part -> !part.field().type().hasAnnotation(NULLABLE))
            .map(RecordComponentInfo::name)
            .toList();
    schemas.forEach(
        (key, schema) -> {
          if ((generic ? key.startsWith(name) : key.equals(name)) && !required.isEmpty()) {
            schema.required(required);
          }
        });
  }

  private static String errorCodes() {
    return Arrays.stream(ErrorCode.values())
        .map(code -> "- `%s`: %s".formatted(code.label(), code.template()))
        .collect(
            Collectors.joining(
                "\n",
                "One for each cause; later versions add more. The names in braces are in `args`.\n\n",
                ""));
  }

  private static Schema radioQuestion() {
    Schema schema =
        OASFactory.createSchema()
            .addType(SchemaType.OBJECT)
            .description("Each question takes only its own parameters.");
    Map<String, Parameter> parameters = new TreeMap<>();
    Question.all().stream()
        .flatMap(question -> question.parameters().stream())
        .forEach(parameter -> parameters.putIfAbsent(parameter.name(), parameter));
    parameters.forEach(
        (name, parameter) -> {
          Schema value =
              parameter.min() < parameter.max()
                  ? OASFactory.createSchema().addType(SchemaType.NUMBER).format("double")
                  : OASFactory.createSchema().addType(SchemaType.STRING);
          schema.addProperty(name, value.description(parameter.about() + ". For " + askedBy(name)));
        });
    return schema;
  }

  private static String askedBy(String parameter) {
    return Question.all().stream()
        .filter(
            question ->
                question.parameters().stream().map(Parameter::name).anyMatch(parameter::equals))
        .map(Question::name)
        .collect(Collectors.joining(", "));
  }

  private static Schema schema(Map<String, Schema> schemas, String name) {
    return requireNonNull(schemas.get(name), name);
  }

  private static Schema property(Map<String, Schema> schemas, String schema, String name) {
    return requireNonNull(schema(schemas, schema).getProperties().get(name), name);
  }

  private static Schema ref(String name) {
    return OASFactory.createSchema().ref(name);
  }
}
