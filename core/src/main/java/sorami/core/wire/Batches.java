package sorami.core.wire;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.ExtensionRegistryLite;
import com.google.protobuf.WireFormat;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import sorami.core.proto.Reception;
import sorami.core.proto.Receptions;

/** Many receptions in one record, under one signature. */
public final class Batches {
  public static final int MOST_RECEPTIONS = 200;

  /** With its envelope and key, it stays within what ingest takes. */
  private static final int MOST_BYTES = 7500;

  private static final int MOST_INFLATED_BYTES = 32 << 10;

  /**
   * The broker's quota counts bytes, and has to bound receptions too. A smaller batch is padded.
   */
  private static final int LEAST_BYTES_EACH = 32;

  private static final int RECEPTION_TAG =
      (Receptions.RECEPTIONS_FIELD_NUMBER << 3) | WireFormat.WIRETYPE_LENGTH_DELIMITED;

  private static final ThreadLocal<Deflater> DEFLATER =
      ThreadLocal.withInitial(() -> new Deflater(Deflater.BEST_SPEED, true));
  private static final ThreadLocal<Inflater> INFLATER =
      ThreadLocal.withInitial(() -> new Inflater(true));
  private static final ThreadLocal<byte[]> SCRATCH =
      ThreadLocal.withInitial(() -> new byte[MOST_INFLATED_BYTES + 1]);

  private Batches() {}

  /** Empty if they are too many or too large for one. */
  public static Optional<ByteString> pack(List<Reception> receptions) {
    Receptions all = Receptions.newBuilder().addAllReceptions(receptions).build();
    if (receptions.size() > MOST_RECEPTIONS || all.getSerializedSize() > MOST_INFLATED_BYTES) {
      return Optional.empty();
    }
    Deflater deflater = DEFLATER.get();
    deflater.reset();
    deflater.setInput(all.toByteArray());
    deflater.finish();
    byte[] packed = SCRATCH.get();
    int length = deflater.deflate(packed, 0, MOST_BYTES);
    int padded = Math.max(length, LEAST_BYTES_EACH * receptions.size());
    Arrays.fill(packed, length, padded, (byte) 0);
    return deflater.finished()
        ? Optional.of(ByteString.copyFrom(packed, 0, padded))
        : Optional.empty();
  }

  /** Empty for bytes that {@link #pack} cannot have made. */
  public static Optional<List<Reception>> unpack(ByteString batch) {
    Inflater inflater = INFLATER.get();
    inflater.reset();
    inflater.setInput(batch.toByteArray());
    try {
      int length = inflater.inflate(SCRATCH.get());
      if (!inflater.finished() || length > MOST_INFLATED_BYTES) {
        return Optional.empty();
      }
      int most = Math.min(MOST_RECEPTIONS, batch.size() / LEAST_BYTES_EACH);
      // Read one by one, so that a batch of thousands of empty ones is refused cheaply.
      CodedInputStream in = CodedInputStream.newInstance(SCRATCH.get(), 0, length);
      List<Reception> receptions = new ArrayList<>();
      while (!in.isAtEnd()) {
        if (receptions.size() == most || in.readTag() != RECEPTION_TAG) {
          return Optional.empty();
        }
        receptions.add(
            in.readMessage(Reception.parser(), ExtensionRegistryLite.getEmptyRegistry()));
      }
      return Optional.of(receptions);
    } catch (DataFormatException | IOException e) {
      return Optional.empty();
    }
  }
}
