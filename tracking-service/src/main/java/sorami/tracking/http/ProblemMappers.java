package sorami.tracking.http;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import io.quarkus.security.ForbiddenException;
import io.vertx.pgclient.PgException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns every failure of a route into a problem document. */
public class ProblemMappers {
  private static final Logger LOG = Logger.getLogger(ProblemMappers.class);

  @ServerExceptionMapper
  Response problem(Problem problem) {
    return Response.status(problem.status())
        .type(Problem.MEDIA_TYPE)
        .entity(problem.json())
        .build();
  }

  @ServerExceptionMapper(ForbiddenException.class)
  Response wrongRole() {
    return problem(Problem.wrongRole());
  }

  @ServerExceptionMapper
  Response wrongType(MismatchedInputException e) {
    return unreadable(e);
  }

  @ServerExceptionMapper
  Response web(WebApplicationException e) {
    if (e.getCause() instanceof JsonProcessingException json) {
      return unreadable(json);
    }
    int status = e.getResponse().getStatus();
    return problem(
        switch (status) {
          case 404 -> Problem.notFound();
          case 415 -> new Problem(status, "Send the body as application/json.");
          default -> new Problem(status, e.getResponse().getStatusInfo().getReasonPhrase());
        });
  }

  @ServerExceptionMapper
  Response other(Exception e) {
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      // 23 is a broken constraint: two requests passed the same check at once.
      if (cause instanceof PgException pg && pg.getSqlState().startsWith("23")) {
        return problem(Problem.conflict("Another change got there first. Reload and try again."));
      }
    }
    LOG.error("A request failed: " + Failures.describe(e));
    LOG.debug("The failure in full", e);
    return problem(new Problem(503, "The server could not do this now. Try again shortly."));
  }

  private Response unreadable(JsonProcessingException e) {
    String field =
        e instanceof JsonMappingException mapping
            ? mapping.getPath().stream()
                .map(JsonMappingException.Reference::getFieldName)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("."))
            : "";
    return problem(
        Problem.badRequest(
            field.isEmpty()
                ? "The body is not a JSON object."
                : field + " has a value of the wrong type."));
  }
}
