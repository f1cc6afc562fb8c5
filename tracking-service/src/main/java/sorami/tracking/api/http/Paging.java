package sorami.tracking.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.UriInfo;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.time.DateTimeException;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Check;

/** The paging parameters. A cursor holds only what its page has already shown the viewer. */
public class Paging {
  public static final int MAX_LIMIT = 5000;

  private static final int DEFAULT_LIMIT = 1000;

  /** A workbook has no next page, so it holds more. */
  public static final int MOST_ROWS = 50_000;

  @QueryParam("cursor")
  @Nullable String cursor;

  @QueryParam("limit")
  @Nullable String limit;

  @Context @Nullable UriInfo request;

  public int limit() {
    if (request != null && "xlsx".equals(request.getQueryParameters().getFirst("format"))) {
      return MOST_ROWS;
    }
    return limit == null ? DEFAULT_LIMIT : Check.wholeNumber("limit", limit, 1, MAX_LIMIT);
  }

  /** Reads the cursor, if there is one, with a parser that may throw on nonsense. */
  public <P> Optional<P> after(Function<String, P> parser) {
    try {
      if (cursor == null) {
        return Optional.empty();
      }
      ByteBuffer bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(cursor));
      return Optional.of(UTF_8.newDecoder().decode(bytes).toString()).map(parser);
    } catch (CharacterCodingException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | DateTimeException
        | Refusal e) {
      throw ErrorCode.BAD_CURSOR.refusal();
    }
  }

  /** Makes a page of the first items; there is a next page if more than the limit are given. */
  public <T> Page<T> page(List<T> items, Function<List<T>, String> placeAfter) {
    if (items.size() <= limit()) {
      return Page.whole(items);
    }
    List<T> shown = items.subList(0, limit());
    return new Page<>(
        shown,
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(placeAfter.apply(shown).getBytes(UTF_8)));
  }

  /** Pages through items that are all at hand, in the order of a key that is unique. */
  public <T> Page<T> byKey(Stream<T> all, Function<T, String> key) {
    String after = after(text -> text).orElse("");
    List<T> items =
        all.filter(item -> key.apply(item).compareTo(after) > 0)
            .sorted(Comparator.comparing(key))
            .limit(limit() + 1L)
            .toList();
    return page(items, shown -> key.apply(shown.get(shown.size() - 1)));
  }
}
