package sorami.tracking.tracks.heartbeats;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import sorami.core.aircraft.Scheme;
import sorami.core.geo.LatLon;
import sorami.core.proto.Fix;
import sorami.core.proto.StationPlace;
import sorami.tracking.registry.Station;
import sorami.tracking.support.config.Configuration;

/** What a station can have heard. */
public final class RadioRange {
  /**
   * The count of hops is the station's own word, and would take it anywhere. A scheme's range is
   * several times the real one, so twice that holds any real chain of relays.
   */
  private static final int MOST_HOPS = 2;

  private final Map<Scheme, Double> rangesM = new EnumMap<>(Scheme.class);

  /** With each scheme's own range. */
  public RadioRange() {}

  public RadioRange(Configuration.Alerts settings) {
    settings.uhfRangeM().ifPresent(rangeM -> rangesM.put(Scheme.UHF, rangeM));
    settings.remoteIdRangeM().ifPresent(rangeM -> rangesM.put(Scheme.REMOTE_ID, rangeM));
    settings.adsbRangeM().ifPresent(rangeM -> rangesM.put(Scheme.ICAO, rangeM));
  }

  public boolean reaches(LatLon station, Fix fix) {
    Scheme scheme = Scheme.of(fix.getTransmitter());
    int hops =
        scheme.isRelayed() ? Math.max(1, Math.min(MOST_HOPS, fix.getHearing().getHops())) : 1;
    return station.distanceM(LatLon.of(fix.getPosition()))
        <= hops * rangesM.getOrDefault(scheme, scheme.rangeM());
  }

  /**
   * The confirmed place of the sensor that heard a fix, or else where a mobile station says that it
   * was then. Older agents say neither.
   */
  public static Optional<LatLon> statedPlace(Station station, Fix fix) {
    LatLon sensor = station.sensorPlaces().get(fix.getHearing().getSensor());
    if (sensor != null) {
      return Optional.of(sensor);
    }
    StationPlace place = fix.getHearing().getPlace();
    return station.mayMove() && fix.getHearing().hasPlace()
        ? Optional.of(new LatLon(place.getLat(), place.getLon()))
        : Optional.empty();
  }
}
