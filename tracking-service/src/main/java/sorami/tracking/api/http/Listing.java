package sorami.tracking.api.http;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An answer that is a page of a list. */
public interface Listing<T> {
  List<T> items();

  @Nullable String next();
}
