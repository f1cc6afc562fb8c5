package sorami.tracking.api.openapi;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jboss.resteasy.reactive.ResponseStatus;
import sorami.tracking.api.http.Problem;
import sorami.tracking.api.sheets.ListSheets;
import sorami.tracking.files.exports.ExportFormat;
import sorami.tracking.files.paper.Workbooks;
import sorami.tracking.support.input.Check;

/** Gives every operation a name, a group, its true status and its refusals. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public class OperationFilter implements OASFilter {
  private static final String BASE = "/api/v1/";

  /** Quarkus describes these as 200. */
  private final Map<String, String> statusByMethod = new HashMap<>();

  public OperationFilter(IndexView classes) {
    for (AnnotationInstance status : classes.getAnnotations(ResponseStatus.class)) {
      MethodInfo method = status.target().asMethod();
      statusByMethod.put(
          method.declaringClass().simpleName() + "_" + method.name(),
          Integer.toString(status.value().asInt()));
    }
  }

  @Override
  public void filterOpenAPI(OpenAPI document) {
    document
        .getPaths()
        .getPathItems()
        .forEach(
            (path, item) ->
                item.getOperations()
                    .forEach(
                        (method, operation) ->
                            complete(method.name(), path.substring(BASE.length()), operation)));
  }

  private void complete(String method, String path, Operation operation) {
    String status = statusByMethod.get(operation.getOperationId());
    APIResponse success = operation.getResponses().getAPIResponse("200");
    if (status != null && success != null) {
      operation.getResponses().addAPIResponse(status, success).removeAPIResponse("200");
    }
    operation.operationId(name(method, path)).tags(List.of(path.replaceFirst("[/.].*", "")));
    addRefusals(operation.getResponses());
    Content body =
        operation.getRequestBody() == null ? null : operation.getRequestBody().getContent();
    // A file may be sent as any type, but a generated client needs one to name.
    if (body != null && body.hasMediaType("*/*")) {
      body.setMediaTypes(Map.of("application/octet-stream", body.getMediaType("*/*")));
    }
    if (method.equals("GET")) {
      addDownloads(path, operation);
    }
  }

  /**
   * Such as {@code getFlightsByIdFixes}. It comes from the path, so no renaming in Java changes it.
   */
  private static String name(String method, String path) {
    return method.toLowerCase(Locale.ROOT)
        + Pattern.compile("\\W+")
            .splitAsStream(path.replace("{", "by-"))
            .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
            .collect(Collectors.joining());
  }

  private static void addRefusals(APIResponses responses) {
    refuse(responses, "400", "The request is not valid");
    refuse(responses, "401", "There is no valid token");
    refuse(responses, "403", "The viewer's roles do not allow it");
    refuse(responses, "404", "It does not exist, or the viewer may not see it");
    refuse(
        responses,
        APIResponses.DEFAULT,
        "Another refusal: a conflict, a limit, or a server that is down");
  }

  private static void refuse(APIResponses responses, String status, String description) {
    responses.addAPIResponse(
        status,
        OASFactory.createAPIResponse()
            .description(description)
            .content(
                OASFactory.createContent()
                    .addMediaType(
                        Problem.MEDIA_TYPE,
                        OASFactory.createMediaType()
                            .schema(OASFactory.createSchema().ref("Problem")))));
  }

  /** The values of {@code format}, each with the type of its answer. */
  private static void addDownloads(String path, Operation operation) {
    Map<String, String> types = new LinkedHashMap<>();
    if (path.startsWith("flights/") && path.endsWith("/fixes")) {
      Arrays.stream(ExportFormat.values())
          .forEach(format -> types.put(Check.label(format), format.mediaType()));
    } else if (path.endsWith("/log") || path.startsWith("reports/") || path.endsWith("/report")) {
      types.put("html", "text/html");
    } else if (ListSheets.has(path)) {
      Stream.of("format", "lang", "zone")
          .filter(name -> parameters(operation).noneMatch(known -> known.getName().equals(name)))
          .toList()
          .forEach(
              name ->
                  operation.addParameter(
                      new ParameterFilter()
                          .filterParameter(
                              OASFactory.createParameter()
                                  .name(name)
                                  .in(Parameter.In.QUERY)
                                  .schema(ParameterFilter.text()))));
    } else {
      return;
    }
    types.put("xlsx", Workbooks.MEDIA_TYPE);
    parameters(operation)
        .filter(parameter -> parameter.getName().equals("format"))
        .forEach(
            format ->
                format.schema(
                    ParameterFilter.oneOf(
                        Stream.concat(
                            Stream.of("json").filter(json -> !path.endsWith("/report")),
                            types.keySet().stream()))));
    types
        .values()
        .forEach(
            type -> addFile(operation.getResponses().getAPIResponse("200").getContent(), type));
  }

  private static Stream<Parameter> parameters(Operation operation) {
    return Stream.ofNullable(operation.getParameters()).flatMap(List::stream);
  }

  private static void addFile(Content content, String type) {
    content.addMediaType(
        type.replaceFirst(";.*", ""),
        OASFactory.createMediaType()
            .schema(OASFactory.createSchema().addType(SchemaType.STRING).format("binary")));
  }
}
