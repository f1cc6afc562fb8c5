package sorami.tracking.api.http;

import com.fasterxml.jackson.core.JsonParseException;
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
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Failures;
import sorami.tracking.support.errors.Refusal;

/** Turns every failure of an endpoint into a problem document. */
public class ProblemMappers {
  private static final Logger LOG = Logger.getLogger(ProblemMappers.class);

  @ServerExceptionMapper
  Response problem(Refusal refusal) {
    Problem problem = Problem.of(refusal);
    return Response.status(problem.status())
        .type(Problem.MEDIA_TYPE)
        .entity(problem.json())
        .build();
  }

  @ServerExceptionMapper(ForbiddenException.class)
  Response wrongRole() {
    return problem(ErrorCode.WRONG_ROLE.refusal());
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
          case 404 -> Refusal.notFound();
          case 405 -> ErrorCode.METHOD_NOT_ALLOWED.refusal();
          case 406 -> ErrorCode.NOT_ACCEPTABLE.refusal();
          case 415 -> ErrorCode.WRONG_CONTENT_TYPE.refusal();
          default ->
              status < 500 ? ErrorCode.BAD_REQUEST.refusal() : ErrorCode.SERVER_FAILURE.refusal();
        });
  }

  @ServerExceptionMapper
  Response other(Exception e) {
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      // 23 is a broken constraint: two requests passed the same check at once.
      if (cause instanceof PgException pg && pg.getSqlState().startsWith("23")) {
        return problem(ErrorCode.CONCURRENT_CHANGE.refusal());
      }
    }
    LOG.error("A request failed: " + Failures.describe(e));
    LOG.debug("The failure in full", e);
    return problem(ErrorCode.SERVER_FAILURE.refusal());
  }

  private Response unreadable(JsonProcessingException e) {
    if ((e instanceof JsonMappingException ? e.getCause() : e)
        instanceof JsonParseException broken) {
      return problem(
          broken.getOriginalMessage().startsWith("Invalid UTF-8")
              ? ErrorCode.BODY_WRONG_ENCODING.refusal()
              : ErrorCode.BODY_NOT_JSON.refusal(broken.getLocation().getLineNr()));
    }
    String field =
        e instanceof JsonMappingException mapping
            ? mapping.getPath().stream()
                .map(JsonMappingException.Reference::getFieldName)
                .filter(Objects::nonNull)
                .collect(Collectors.joining("."))
            : "";
    return problem(
        field.isEmpty()
            ? ErrorCode.BODY_NOT_OBJECT.refusal()
            : ErrorCode.WRONG_TYPE.refusal(field));
  }
}
