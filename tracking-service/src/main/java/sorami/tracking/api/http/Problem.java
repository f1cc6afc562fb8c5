package sorami.tracking.api.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.errors.ErrorKind;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.json.Outbound;

/**
 * A refusal as the client gets it, in {@code application/problem+json}.
 *
 * @param errors for a file, what is wrong with each row
 */
@Outbound
@Schema(description = "Why a request was refused")
public record Problem(
    String title,
    int status,
    String detail,
    String code,
    Map<String, Object> args,
    @Nullable List<RowProblem> errors) {
  public static final String MEDIA_TYPE = "application/problem+json";
  private static final ObjectMapper JSON =
      new ObjectMapper().setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

  /** What is wrong with one row, numbered as a spreadsheet numbers it. */
  @Outbound
  public record RowProblem(long row, String detail, String code, Map<String, Object> args) {
    static RowProblem of(Refusal.OfRow faulty) {
      Refusal refusal = faulty.refusal();
      return new RowProblem(
          faulty.row(), refusal.detail(), refusal.code().label(), refusal.arguments());
    }
  }

  public static Problem of(Refusal refusal) {
    int status = statusOf(refusal.code().kind());
    return new Problem(
        HttpResponseStatus.valueOf(status).reasonPhrase(),
        status,
        refusal.detail(),
        refusal.code().label(),
        refusal.arguments(),
        refusal.rows().isEmpty() ? null : refusal.rows().stream().map(RowProblem::of).toList());
  }

  private static int statusOf(ErrorKind kind) {
    return switch (kind) {
      case INVALID -> 400;
      case UNAUTHENTICATED -> 401;
      case FORBIDDEN -> 403;
      case ABSENT -> 404;
      case WRONG_METHOD -> 405;
      case NO_SUCH_FORMAT -> 406;
      case CONFLICT -> 409;
      case TOO_LARGE -> 413;
      case WRONG_MEDIA -> 415;
      case TOO_OFTEN -> 429;
      case NOT_OFFERED -> 501;
      case UPSTREAM_FAILED -> 502;
      case UNAVAILABLE -> 503;
    };
  }

  /** A handler that passes a request on unless the check refuses it. */
  public static Handler<RoutingContext> guard(Consumer<RoutingContext> check) {
    return request -> {
      try {
        check.accept(request);
      } catch (Refusal refusal) {
        of(refusal).send(request);
        return;
      }
      request.next();
    };
  }

  String json() {
    try {
      return JSON.writeValueAsString(this);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Answers a request that has not reached a resource. */
  public void send(RoutingContext request) {
    request.response().setStatusCode(status).putHeader("Content-Type", MEDIA_TYPE).end(json());
    // A client that is still sending would not read the answer.
    request.request().resume();
  }
}
