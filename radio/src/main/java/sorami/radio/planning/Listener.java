package sorami.radio.planning;

import java.util.Optional;
import sorami.core.geo.LatLon;
import sorami.radio.propagation.Bullington;
import sorami.radio.propagation.FreeSpace;
import sorami.radio.propagation.Hata;
import sorami.radio.propagation.RadioPath;

/** A station and the aircraft that it listens for. Its range is that over flat ground. */
final class Listener {
  /**
   * The way from the station to an aircraft.
   *
   * @param groundM at even steps; empty if the ground is known at neither end
   * @param knowsGround at both ends
   * @param terrainDb the diffraction that the ground adds to that of a smooth Earth
   */
  @SuppressWarnings("ArrayRecordComponent") // A map works out many thousands.
  record Way(
      double km,
      double[] groundM,
      double flatDb,
      double terrainDb,
      double marginDb,
      boolean knowsGround) {}

  final LatLon at;
  final double antennaHeightM;
  final double aircraftHeightM;
  final RadioPath.Reach reach;
  final Bullington diffraction;

  private final Optional<Hata> hata;
  private final double frequencyMhz;
  private final double allowedLossDb;

  Listener(Coverage.Site site, Given given) {
    at = site.at();
    antennaHeightM = site.antennaHeightM();
    aircraftHeightM = given.number(Parameter.AIRCRAFT_HEIGHT);
    frequencyMhz = given.number(Parameter.FREQUENCY);
    allowedLossDb = Links.allowedLossDb(given) + site.offsetDb();
    RadioPath path =
        new RadioPath(site.environment(), frequencyMhz, aircraftHeightM, antennaHeightM);
    hata = Links.isHata(given) ? Optional.of(path.hata()) : Optional.empty();
    reach = hata.isPresent() ? path.byHata(allowedLossDb) : path.inFreeSpace(allowedLossDb);
    diffraction = new Bullington(frequencyMhz, Bullington.STANDARD_RADIUS_KM);
  }

  double rangeM() {
    return reach.usableKm() * 1000;
  }

  boolean reaches(LatLon point) {
    return Math.abs(point.lat() - at.lat()) * LatLon.METRES_PER_DEGREE <= rangeM()
        && at.distanceM(point) <= rangeM();
  }

  boolean hears(LatLon point, HeightGrid ground) {
    return reaches(point) && hearsBy(wayTo(point, ground));
  }

  /** Of a point that it {@link #reaches}. */
  boolean hearsBy(Way way) {
    return way.groundM().length == 0 || way.marginDb() >= 0;
  }

  Way wayTo(LatLon point, HeightGrid ground) {
    double km = Math.max(1, at.distanceM(point)) / 1000;
    boolean knowsStart = !Double.isNaN(ground.mslM(at));
    boolean knowsEnd = !Double.isNaN(ground.mslM(point));
    double[] groundM =
        knowsStart || knowsEnd ? withEnds(ground.profile(at, point, km * 1000)) : new double[0];
    double riseM = groundM.length == 0 ? 0 : groundM[groundM.length - 1] - groundM[0];
    double slantKm = Math.hypot(km, (riseM + aircraftHeightM - antennaHeightM) / 1000);
    double flatDb =
        Math.max(
            FreeSpace.lossDb(frequencyMhz, slantKm),
            hata.map(model -> model.lossDb(km)).orElse(0.0));
    double terrainDb = groundM.length == 0 ? 0 : terrainDb(km, groundM);
    return new Way(
        km, groundM, flatDb, terrainDb, allowedLossDb - flatDb - terrainDb, knowsStart && knowsEnd);
  }

  /** An end that is not known is taken as level with the nearest ground that is. */
  private static double[] withEnds(double[] groundM) {
    int last = groundM.length - 1;
    for (int i = 1; i <= last && Double.isNaN(groundM[0] + groundM[last]); i++) {
      groundM[0] = Double.isNaN(groundM[0]) ? groundM[i] : groundM[0];
      groundM[last] = Double.isNaN(groundM[last]) ? groundM[last - i] : groundM[last];
    }
    return Double.isNaN(groundM[0]) ? new double[0] : groundM;
  }

  /** Hata's measurements already hold what level ground costs, so only the rest is added. */
  private double terrainDb(double pathKm, double[] groundM) {
    double[] km = new double[groundM.length];
    double stepKm = pathKm / (km.length - 1);
    for (int i = 0; i < km.length; i++) {
      km[i] = i * stepKm;
    }
    double realDb = diffraction.lossDb(km, groundM, antennaHeightM, aircraftHeightM);
    return realDb == 0
        ? 0
        : Math.max(
            0,
            realDb
                - diffraction.lossDb(km, new double[km.length], antennaHeightM, aircraftHeightM));
  }
}
