package sorami.maps.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.LongStream;
import java.util.zip.GZIPInputStream;
import sorami.maps.store.TileSet;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.MapException;
import sorami.maps.tiles.Pictures;
import sorami.maps.tiles.TileId;

/** PMTiles version 3. The Java library for it looks a tile up, but cannot list a file's tiles. */
final class PmTiles {
  private static final int HEADER_BYTES = 127;
  private static final int VERSION = 3;
  private static final int GZIP = 2;
  private static final int MOST_DIRECTORY_BYTES = 16 << 20;
  private static final int DEEPEST_DIRECTORY = 3;

  // Places in the header. Each of the first four is an offset followed by a length.
  private static final int ROOT = 8;
  private static final int METADATA = 24;
  private static final int LEAVES = 40;
  private static final int DATA = 56;
  private static final int DIRECTORY_COMPRESSION = 97;
  private static final int TILE_COMPRESSION = 98;
  private static final int TILE_TYPE = 99;

  private final RandomAccessFile file;
  private final ByteBuffer header;

  private PmTiles(RandomAccessFile file) throws IOException {
    this.file = file;
    this.header =
        ByteBuffer.wrap(read(0, HEADER_BYTES, 0, HEADER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
  }

  static String load(Path path, String name, TileStore store) throws IOException, SQLException {
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
      return new PmTiles(file).load(name, store);
    }
  }

  private String load(String name, TileStore store) throws IOException, SQLException {
    if (header.get(TILE_TYPE) == 1) {
      throw MapException.Fault.VECTOR.exception();
    }
    if (header.get(7) != VERSION
        || header.get(DIRECTORY_COMPRESSION) > GZIP
        || header.get(TILE_COMPRESSION) > GZIP) {
      throw MapException.Fault.UNKNOWN_FORMAT.exception();
    }
    return Intake.ofTiles(
        TileSet.Kind.MAP,
        name,
        credit(),
        sink -> walk(header.getLong(ROOT), header.getLong(ROOT + 8), 0, sink),
        store);
  }

  private String credit() throws IOException {
    long length = header.getLong(METADATA + 8);
    try {
      return length == 0
          ? ""
          : new ObjectMapper()
              .readTree(internal(header.getLong(METADATA), length))
              .path("attribution")
              .asText("");
    } catch (JsonProcessingException e) {
      throw MapException.Fault.DAMAGED.exception();
    }
  }

  /** A directory lists steps between IDs, then runs, lengths and offsets. No run means a leaf. */
  private void walk(long at, long length, int depth, TileStore.Sink sink)
      throws IOException, SQLException {
    ByteBuffer directory = ByteBuffer.wrap(internal(at, length));
    long count = varint(directory);
    if (count < 1 || count > directory.remaining() / 4 || depth > DEEPEST_DIRECTORY) {
      throw MapException.Fault.DAMAGED.exception();
    }
    int entries = (int) count;
    long[] numbers = LongStream.range(0, 4 * count).map(i -> varint(directory)).toArray();
    long id = 0;
    long end = 0;
    for (int i = 0; i < entries; i++) {
      id += numbers[i];
      long run = numbers[entries + i];
      long size = numbers[2 * entries + i];
      long offset = numbers[3 * entries + i] == 0 ? end : numbers[3 * entries + i] - 1;
      end = offset + size;
      if (run <= 0) {
        walk(header.getLong(LEAVES) + offset, size, depth + 1, sink);
      } else {
        byte[] tile =
            read(
                header.getLong(DATA) + offset,
                size,
                header.get(TILE_COMPRESSION),
                Pictures.MOST_BYTES);
        for (long n = 0; n < run; n++) {
          sink.accept(tile(id + n), tile);
        }
      }
    }
  }

  /** IDs run through the zooms in turn, and within each along a Hilbert curve. */
  private static TileId tile(long id) {
    int zoom = 0;
    long along = id;
    for (; zoom <= TileId.FINEST_ZOOM && (along < 0 || along >= 1L << 2 * zoom); zoom++) {
      along -= 1L << 2 * zoom;
    }
    int x = 0;
    int y = 0;
    for (int side = 1; side < 1 << zoom; side *= 2, along /= 4) {
      int oldX = x;
      switch ((int) (along % 4)) {
        case 0 -> {
          x = y;
          y = oldX;
        }
        case 1 -> y += side;
        case 2 -> {
          x += side;
          y += side;
        }
        default -> {
          x = 2 * side - 1 - y;
          y = side - 1 - oldX;
        }
      }
    }
    return new TileId(zoom, x, y);
  }

  private static long varint(ByteBuffer bytes) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  private byte[] internal(long at, long length) throws IOException {
    return read(at, length, header.get(DIRECTORY_COMPRESSION), MOST_DIRECTORY_BYTES);
  }

  private byte[] read(long at, long length, int compression, int most) throws IOException {
    if (at < 0 || at > file.length() || length < 0 || length > most) {
      throw MapException.Fault.DAMAGED.exception();
    }
    byte[] bytes = new byte[(int) length];
    file.seek(at);
    file.readFully(bytes);
    if (compression != GZIP) {
      return bytes;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      return in.readNBytes(most);
    }
  }
}
