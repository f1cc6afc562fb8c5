package sorami.tracking.tracks.alertrules;

/** Who is told of an alert. The visibility gate applies it. */
public enum Audience {
  OWNER,
  /** The owner, and those to whom it has granted the aircraft's routes. */
  ROUTE_VIEWERS,
  /** Those, and whoever watches the jurisdiction that the aircraft is in. */
  ROUTE_VIEWERS_AND_JURISDICTION,
  /** Those, and the organisation whose zone it is. */
  ROUTE_VIEWERS_AND_ZONE_KEEPER,
  /** Admins, and those in whose area the station stands. */
  STATION_USERS,
  /** The authorities of the organisation that it is addressed to. */
  ADDRESSEE
}
