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
   * @param groundM at even steps; empty if the ground at either end is not known
   * @param terrainDb the diffraction that the ground adds to that of a smooth Earth
   */
  @SuppressWarnings("ArrayRecordComponent") // A map works out many thousands.
  record Way(double km, double[] groundM, double flatDb, double terrainDb, double marginDb) {
    boolean knowsGround() {
      return groundM.length > 0;
    }
  }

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
    return !way.knowsGround() || way.marginDb() >= 0;
  }

  Way wayTo(LatLon point, HeightGrid ground) {
    double km = Math.max(1, at.distanceM(point)) / 1000;
    double riseM = ground.mslM(point) - ground.mslM(at);
    boolean known = !Double.isNaN(riseM);
    double[] groundM = known ? ground.profile(at, point, km * 1000) : new double[0];
    double slantKm =
        Math.hypot(km, ((known ? riseM : 0) + aircraftHeightM - antennaHeightM) / 1000);
    double flatDb =
        Math.max(
            FreeSpace.lossDb(frequencyMhz, slantKm),
            hata.map(model -> model.lossDb(km)).orElse(0.0));
    double terrainDb = known ? terrainDb(km, groundM) : 0;
    return new Way(km, groundM, flatDb, terrainDb, allowedLossDb - flatDb - terrainDb);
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
