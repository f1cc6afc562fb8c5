package sorami.tracking.api.http;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.json.Outbound;

/**
 * One page of a list.
 *
 * @param next absent on the last page
 */
@Outbound
public record Page<T>(List<T> items, @Nullable String next) implements Listing<T> {
  public static <T> Page<T> whole(List<T> items) {
    return new Page<>(items, null);
  }
}
