package sorami.edge.decode;

import java.util.Optional;

/** Reads the fields that a record can do without, so that a bad one costs only itself. */
public record Fields(Sink sink, String place) {
  /** Reads one field. */
  public interface Reading<T> {
    Optional<T> get() throws BadRecordException;
  }

  public void drop(String detail) {
    sink.dropField(place, detail);
  }

  public <T> Optional<T> read(Reading<T> field) {
    try {
      return field.get();
    } catch (BadRecordException e) {
      drop(String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }
}
