package sorami.core.wire;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads Protobuf messages from bytes that may be anything. */
public final class Protos {
  private Protos() {}

  /** Empty for null and for bytes that are no such message. */
  public static <T> Optional<T> parse(Parser<T> parser, byte @Nullable [] bytes) {
    try {
      return bytes == null ? Optional.empty() : Optional.of(parser.parseFrom(bytes));
    } catch (InvalidProtocolBufferException e) {
      return Optional.empty();
    }
  }
}
