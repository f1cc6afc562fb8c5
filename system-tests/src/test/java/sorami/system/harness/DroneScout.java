package sorami.system.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import sorami.core.geo.LatLon;

/** Makes a DroneScout's messages, by the layout of opendroneid.h. */
public record DroneScout(String sensor) {
  public String hears(String serial, LatLon at) {
    long nowMs = System.currentTimeMillis();
    ByteBuffer uas =
        ByteBuffer.allocate(921)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putInt(0, 2)
            .putInt(4, 1)
            .put(8, serial.getBytes(UTF_8))
            .putInt(64, 2)
            .putDouble(80, at.lat())
            .putDouble(88, at.lon())
            .putFloat(96, -1000)
            .putFloat(100, 120)
            .putFloat(108, 60)
            .putFloat(132, nowMs % 3_600_000 / 1000f)
            .put(892, new byte[] {1, 0, 1});
    return message(
        "data",
        "\"timestamp\":%d,\"MAC address\":\"%012X\",\"UASdata\":\"%s\""
            .formatted(nowMs, serial.hashCode(), UTF_8.decode(Base64.getEncoder().encode(uas))));
  }

  public String isAt(LatLon at) {
    return message("location", "\"latitude\":" + at.lat() + ",\"longitude\":" + at.lon())
        + message("status", "\"status\":\"normal\"");
  }

  private String message(String kind, String fields) {
    return "{\"protocol\":1.0,\"%s\":{\"sensor ID\":\"%s\",%s}}".formatted(kind, sensor, fields);
  }

  /** By the xz program, at the preset that asks for most memory. */
  public static byte[] packed(String messages) throws Exception {
    Process xz =
        new ProcessBuilder("xz", "-9", "-c", Cli.file("plain", messages.getBytes(UTF_8)).toString())
            .start();
    return xz.getInputStream().readAllBytes();
  }
}
