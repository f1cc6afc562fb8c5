package sorami.edge.decode.json;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import sorami.edge.decode.BadRecordException;
import sorami.edge.decode.Fault;
import sorami.edge.decode.Fields;
import sorami.edge.decode.remoteid.BasicId;
import sorami.edge.decode.remoteid.Broadcast;
import sorami.edge.decode.remoteid.Location;

/**
 * Reads ODID_UAS_Data, the C structure in which a DroneScout sends all that it knows of an
 * aircraft.
 */
final class UasData {
  private static final int LEAST_BYTES = 914;
  private static final int ID_BYTES = 32;
  private static final int IDS_VALID = 892;
  private static final int LOCATION_VALID = 894;
  private static final int AUTHENTICATION_VALID = 895;
  private static final int SYSTEM_VALID = 912;

  private UasData() {}

  static Broadcast read(String base64, Broadcast into, Fields fields) throws BadRecordException {
    ByteBuffer data = bytes(base64);
    for (int n = 0; n < 2; n++) {
      int at = n * ID_BYTES;
      if (data.get(IDS_VALID + n) == 1) {
        into.id(BasicId.of(data.getInt(at + 4), data.slice(at + 8, ID_BYTES - 8), data.getInt(at)));
      }
    }
    if (data.get(LOCATION_VALID) == 1) {
      into.location(
          () ->
              new Location.Builder(data.getDouble(80), data.getDouble(88), fields::drop)
                  .status(data.getInt(64))
                  .motion(data.getFloat(68), data.getFloat(72), data.getFloat(76))
                  .heights(
                      data.getFloat(96),
                      data.getFloat(100),
                      data.getFloat(108),
                      data.getInt(104) == 1)
                  .accuracy(data.getInt(112))
                  .at(data.getFloat(132)));
    }
    if (data.get(AUTHENTICATION_VALID) == 1) {
      into.authentication();
    }
    return data.get(SYSTEM_VALID) == 1
        ? into.pilot(data.getDouble(816), data.getDouble(824))
        : into;
  }

  private static ByteBuffer bytes(String base64) throws BadRecordException {
    byte[] bytes;
    try {
      bytes = Base64.getDecoder().decode(base64.replaceAll("\\s", ""));
    } catch (IllegalArgumentException e) {
      throw BadRecordException.value("UASdata", base64, "base64");
    }
    if (bytes.length < LEAST_BYTES) {
      throw new BadRecordException(
          Fault.CUT_OFF,
          "UASdata has %d of at least %d bytes".formatted(bytes.length, LEAST_BYTES));
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
