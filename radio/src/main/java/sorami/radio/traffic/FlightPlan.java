package sorami.radio.traffic;

import java.util.ArrayList;
import java.util.List;
import sorami.core.geo.LatLon;

/** A closed circuit of straight legs and waits, flown over and over. */
public final class FlightPlan {
  /** Where an aircraft is and how it moves, with no measuring error. */
  public record Pose(
      LatLon position, double altMslM, double heightM, double speedMps, double courseDeg) {}

  private record Leg(
      LatLon from, LatLon to, double fromAltM, double toAltM, double courseDeg, double seconds) {}

  private final List<Leg> legs;
  private final double groundMslM;
  private final double periodS;

  private FlightPlan(List<Leg> legs, double groundMslM) {
    this.legs = List.copyOf(legs);
    this.groundMslM = groundMslM;
    this.periodS = legs.stream().mapToDouble(Leg::seconds).sum();
  }

  public static Builder from(LatLon start, double groundMslM, double heightM) {
    return new Builder(start, groundMslM, heightM);
  }

  public double periodS() {
    return periodS;
  }

  public Pose at(double timeS) {
    double leftS = timeS - Math.floor(timeS / periodS) * periodS;
    int index = 0;
    while (index < legs.size() - 1 && leftS >= legs.get(index).seconds()) {
      leftS -= legs.get(index++).seconds();
    }
    Leg leg = legs.get(index);
    double lengthM = leg.from().distanceM(leg.to());
    double done = leftS / leg.seconds();
    double heightM = leg.fromAltM() + (leg.toAltM() - leg.fromAltM()) * done;
    return new Pose(
        leg.from().moved(leg.courseDeg(), lengthM * done),
        groundMslM + heightM,
        heightM,
        lengthM / leg.seconds(),
        leg.courseDeg());
  }

  /** Adds legs one after another. Heights are above the ground. */
  public static final class Builder {
    private static final double CLIMB_MPS = 3;

    private final List<Leg> legs = new ArrayList<>();
    private final double groundMslM;
    private LatLon position;
    private double heightM;
    private double courseDeg;

    private Builder(LatLon start, double groundMslM, double heightM) {
      this.position = start;
      this.groundMslM = groundMslM;
      this.heightM = heightM;
    }

    public Builder stay(double seconds) {
      return leg(position, heightM, seconds);
    }

    public Builder climbTo(double newHeightM) {
      return leg(position, newHeightM, Math.abs(newHeightM - heightM) / CLIMB_MPS);
    }

    public Builder flyTo(LatLon to, double speedMps) {
      courseDeg = position.bearingDeg(to);
      return leg(to, heightM, position.distanceM(to) / speedMps);
    }

    /** A clockwise arc around a centre, from wherever the aircraft is. */
    public Builder orbit(LatLon centre, int degrees, double speedMps) {
      double radiusM = centre.distanceM(position);
      double startDeg = centre.bearingDeg(position);
      for (int turned = 5; turned <= degrees; turned += 5) {
        flyTo(centre.moved(startDeg + turned, radiusM), speedMps);
      }
      return this;
    }

    /** Waits until so long after the start. */
    public Builder stayUntil(double timeS) {
      return stay(timeS - legs.stream().mapToDouble(Leg::seconds).sum());
    }

    public FlightPlan build() {
      Leg first = legs.get(0);
      if (first.from().distanceM(position) > 1 || first.fromAltM() != heightM) {
        throw new IllegalStateException("a flight plan must end where it starts");
      }
      return new FlightPlan(legs, groundMslM);
    }

    private Builder leg(LatLon to, double toHeightM, double seconds) {
      legs.add(new Leg(position, to, heightM, toHeightM, courseDeg, seconds));
      position = to;
      heightM = toHeightM;
      return this;
    }
  }
}
