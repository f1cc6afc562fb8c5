package sorami.tracking.records.flightlog;

/**
 * The airspaces and ways of flying that make a specified flight (特定飛行), by articles 132-85 and
 * 132-86 of the Civil Aeronautics Act.
 */
public enum SpecifiedFlight {
  NEAR_AIRPORT,
  EMERGENCY_AIRSPACE,
  ABOVE_150_M,
  DENSELY_INHABITED,
  NIGHT,
  BEYOND_SIGHT,
  WITHIN_30_M,
  OVER_EVENT,
  DANGEROUS_GOODS,
  DROPPING
}
