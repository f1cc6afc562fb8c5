package sorami.tracking.operations.health;

/** What the platform is made of, as far as an admin can act on it. */
enum Part {
  KAFKA,
  DATABASE,
  /** Keycloak, or another OpenID Connect provider. */
  LOGIN,
  INGEST,
  /** With the alert rules. */
  FUSION,
  HISTORY,
  /** All other background work of this replica. */
  WORKERS
}
