package sorami.tracking.api.openapi;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import sorami.radio.planning.Question;
import sorami.tracking.api.http.Paging;
import sorami.tracking.records.audit.Action;
import sorami.tracking.support.input.Check;

/**
 * Types and describes parameters. The resources take them as text, to refuse in their own words.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class ParameterFilter implements OASFilter {
  @Override
  public Parameter filterParameter(Parameter parameter) {
    return switch (parameter.getName()) {
      case "from", "to", "until", "ownedSince" -> parameter.schema(text().format("date-time"));
      case "limit" ->
          parameter.schema(count(Paging.MAX_LIMIT)).description("The most items on a page");
      case "seconds" -> parameter.schema(count(86_400)).description("When to end the feed");
      case "corridorM" ->
          parameter
              .schema(OASFactory.createSchema().addType(SchemaType.NUMBER).format("double"))
              .description("The corridor's whole width");
      case "radiusM" ->
          parameter
              .schema(OASFactory.createSchema().addType(SchemaType.NUMBER).format("double"))
              .description("Around near; by default 500");
      case "map" ->
          parameter.description("With pale, a page's map asks GSI for the tiles that are not kept");
      case "near" -> parameter.description("longitude,latitude in degrees");
      case "cursor" -> parameter.description("The next of the page before");
      case "bbox" -> parameter.description("west,south,east,north in degrees");
      case "zone" -> parameter.description("A time zone; by default Asia/Tokyo");
      case "columns" -> parameter.description("Their names, separated by commas");
      case "lang" ->
          parameter
              .schema(oneOf(Stream.of("ja", "en")))
              .description("By default the one that Accept-Language names, or else ja");
      case "action" -> parameter.schema(oneOf(Arrays.stream(Action.values()).map(Check::label)));
      case "question" -> parameter.schema(oneOf(Question.all().stream().map(Question::name)));
      default -> parameter;
    };
  }

  static Schema text() {
    return OASFactory.createSchema().addType(SchemaType.STRING);
  }

  static Schema oneOf(Stream<String> choices) {
    return text().enumeration(choices.map(Object.class::cast).toList());
  }

  private static Schema count(int most) {
    return OASFactory.createSchema()
        .addType(SchemaType.INTEGER)
        .format("int32")
        .minimum(BigDecimal.ONE)
        .maximum(BigDecimal.valueOf(most));
  }
}
