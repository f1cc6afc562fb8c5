package sorami.system.harness;

import java.io.ByteArrayOutputStream;
import java.time.Instant;
import sorami.core.geo.LatLon;
import sorami.radio.traffic.FlightPlan;
import sorami.radio.traffic.RemoteIdBeacon;

/** A Remote ID drone that no other test uses, and its pilot. */
public record Stranger(RemoteIdBeacon beacon) {
  public Stranger(LatLon pilot) {
    this(beacon(new Drone().id(), pilot));
  }

  private static RemoteIdBeacon beacon(long id, LatLon pilot) {
    return new RemoteIdBeacon("1596F" + id, "JU" + id, pilot);
  }

  public String transmitter() {
    return "rid:" + beacon.serialNumber();
  }

  /**
   * Has a station send its recording of a minute's flight east at 10 m/s and 60 m, which is over a
   * point half way.
   */
  public void flew(GroundStation station, Instant start, LatLon over) throws Exception {
    ByteArrayOutputStream capture = new ByteArrayOutputStream();
    capture.writeBytes(RemoteIdBeacon.captureHeader());
    for (int second = 0; second <= 60; second++) {
      capture.writeBytes(
          beacon.captured(
              start.getEpochSecond() + second,
              new FlightPlan.Pose(over.moved(90, 10.0 * (second - 30)), 60, 55, 10, 90)));
    }
    station.upload("remote-id", Cli.file("capture.pcap", capture.toByteArray()));
  }

  /** What a receiver prints while it circles about a point. */
  public byte[] circling(Instant time, LatLon around) {
    int bearingDeg = (int) (time.getEpochSecond() % 24) * 15;
    return beacon.line(
        time.getEpochSecond(),
        new FlightPlan.Pose(around.moved(bearingDeg, 20), 60, 55, 5, (bearingDeg + 90) % 360));
  }
}
