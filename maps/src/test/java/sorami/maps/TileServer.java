package sorami.maps;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntBinaryOperator;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Stands in for GSI's server, on loopback. Its ground is level, and its map is one colour. */
public final class TileServer implements AutoCloseable {
  public final List<String> asked = new CopyOnWriteArrayList<>();
  public final Set<String> agents = ConcurrentHashMap.newKeySet();

  /** By the path. With 299 it sends a web page as if that were a tile. */
  public volatile ToIntFunction<String> status = path -> 200;

  private final HttpServer server;

  public TileServer(double groundMslM) throws IOException {
    byte[] ground = ground((column, row) -> groundMslM);
    byte[] map = png((column, row) -> 0xE8DCC0);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          asked.add(path);
          agents.add(exchange.getRequestHeaders().getFirst("User-Agent"));
          int code = status.applyAsInt(path);
          byte[] body =
              code != 200
                  ? "<html>Sign in to the Wi-Fi</html>".getBytes(UTF_8)
                  : path.contains("dem_png") ? ground : map;
          exchange.getResponseHeaders().set("Connection", "close");
          if (code == 429) {
            exchange.getResponseHeaders().set("Retry-After", "30");
          }
          exchange.sendResponseHeaders(code == 299 ? 200 : code, body.length);
          exchange.getResponseBody().write(body);
          exchange.close();
        });
    server.start();
  }

  public String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/xyz";
  }

  /** An elevation tile as GSI's specification has it. NaN is a void. */
  public static byte[] ground(ToDoubleBiFunction<Integer, Integer> mslM) throws IOException {
    return png(
        (column, row) -> {
          double heightM = mslM.applyAsDouble(column, row);
          return Double.isNaN(heightM) ? 0x80_0000 : (int) Math.round(heightM * 100) & 0xFF_FFFF;
        });
  }

  public static byte[] png(IntBinaryOperator colour) throws IOException {
    BufferedImage tile = new BufferedImage(256, 256, BufferedImage.TYPE_INT_RGB);
    IntStream.range(0, 256 * 256)
        .forEach(i -> tile.setRGB(i % 256, i / 256, colour.applyAsInt(i % 256, i / 256)));
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    ImageIO.write(tile, "png", png);
    return png.toByteArray();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
