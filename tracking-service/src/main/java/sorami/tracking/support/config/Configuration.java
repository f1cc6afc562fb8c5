package sorami.tracking.support.config;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import io.smallrye.config.WithName;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;

/** The service's own settings. docs/configuration.md lists them as environment variables. */
@ConfigMapping(prefix = "sorami")
public interface Configuration {
  /** Station keys derive from this. ingest-service must be given the same. */
  String stationSecret();

  /** Keys the pseudonyms. Every replica must be given the same. */
  String pseudonymSecret();

  /** A track whose last fix is older than this is lost. */
  @WithDefault("10s")
  Duration liveWindow();

  /** A longer silence ends a flight. */
  @WithDefault("2m")
  Duration flightGap();

  /** How long an owner still sees an aircraft that was lost in the air. */
  @WithDefault("24h")
  Duration lostKept();

  /** Whether to believe X-Forwarded headers. Only where nothing but the proxy can connect. */
  @WithDefault("false")
  boolean behindProxy();

  Alerts alerts();

  Disk disk();

  Stations stations();

  Traffic traffic();

  Limits limits();

  Database database();

  Oidc oidc();

  Mail mail();

  /** The thresholds of the alerts. */
  interface Alerts {
    @WithDefault("30s")
    Duration lookAhead();

    /** A conflict between two drones that is this near in time is a warning. */
    @WithDefault("10s")
    Duration warnAhead();

    /** The published well-clear volume between a drone and a crewed aircraft. */
    @WithDefault("610")
    @WithName("crewed-level-m")
    double crewedHorizontalM();

    @WithDefault("76")
    double crewedVerticalM();

    @WithDefault("50")
    @WithName("drone-level-m")
    double droneHorizontalM();

    @WithDefault("30")
    double droneVerticalM();

    /** Above the ground. */
    @WithDefault("150")
    double maxHeightM();

    @WithDefault("20")
    double lowBatteryPercent();

    /** A burst heard from further away is suspect. By default it is its scheme's range. */
    OptionalDouble uhfRangeM();

    OptionalDouble remoteIdRangeM();

    OptionalDouble adsbRangeM();
  }

  /** What Sorami keeps on disk, and keeps free. */
  interface Disk {
    /**
     * How long Kafka keeps what is already in the database, for a failover or restore to be made
     * good from.
     */
    @WithDefault("72h")
    Duration kafkaKept();

    /**
     * Below this, or a quarter of a smaller disk, the stations that would soon fill it are held
     * back.
     */
    @WithDefault("5000")
    long lowMb();

    /** Below this, or a tenth of a smaller disk, all stations are held back. */
    @WithDefault("1000")
    long reserveMb();
  }

  /** What goes into station files. */
  interface Stations {
    /** The broker's address as stations reach it. */
    String bootstrapServers();

    @WithDefault("SASL_SSL")
    String securityProtocol();

    @WithDefault("SCRAM-SHA-256")
    String saslMechanism();

    /**
     * The PEM certificates that stations trust the broker by, if its authority is not a public one.
     */
    Optional<String> certificateAuthority();

    /** For a Kafka that lets us create no users: enrolment is given each station's account. */
    @WithDefault("false")
    boolean suppliedAccounts();

    /**
     * The broker throttles a station that sends more. A reception takes about 150 bytes alone, and
     * at least 32 in a batch.
     */
    @WithDefault("1500000")
    long bytesPerSecond();
  }

  /** The distances of the traffic rule. */
  interface Traffic {
    /** An operator sees drones in the air this close to its sites and its flying aircraft. */
    @WithDefault("1000")
    double nearM();

    /** This far out it sees crewed aircraft, and counts of drones. */
    @WithDefault("10000")
    double areaM();

    /** Has no effect, and is here so that an installation that sets it still starts. */
    @WithDefault("300")
    double terminalM();
  }

  /** What one user or organisation may take of what all share. */
  interface Limits {
    /** For each user, on each replica. */
    @WithDefault("100")
    int requestsPerSecond();

    /** For each user, on each replica. */
    @WithDefault("32")
    int connections();

    /** Of one organisation's aircraft, routes, places, zones, grants and webhooks, as stored. */
    @WithDefault("16")
    int registryMb();
  }

  /** PostgreSQL. */
  interface Database {
    /** {@code HOST:PORT/DATABASE}. */
    String address();

    String user();

    String password();

    /** The role that owns the schema and runs migrations, if it is not {@link #user}. */
    Optional<String> owner();

    Optional<String> ownerPassword();

    /**
     * A folder on PostgreSQL's disk, if this service can see one. SQL cannot ask for free space.
     */
    Optional<Path> directory();

    /** Otherwise, the size of that disk. */
    Optional<Long> diskGb();
  }

  /** The OpenID Connect provider. */
  interface Oidc {
    String issuer();

    @WithDefault("sorami")
    String clientId();

    String clientSecret();

    /** The path to the list of roles in an access token. */
    @WithDefault("realm_access/roles")
    String rolesClaim();

    /** The claim that names the viewer's organisation. */
    @WithDefault("org")
    String orgClaim();

    /** Where this service reaches the issuer, if not at the address that browsers use. */
    Optional<String> backChannelUrl();

    /** The Keycloak client through which admins manage accounts. */
    @WithDefault("sorami-directory")
    String directoryClientId();

    /** Absent with another provider, whose own tools then manage the accounts. */
    Optional<String> directorySecret();
  }

  /** The server through which alerts are sent by e-mail. */
  interface Mail {
    /** How the connection is encrypted. */
    enum Security {
      STARTTLS,
      TLS,
      NONE
    }

    Optional<String> host();

    @WithDefault("587")
    int port();

    @WithDefault("starttls")
    Security security();

    Optional<String> user();

    Optional<String> password();

    /** The sender's address. Without it and a host, no mail is offered. */
    Optional<String> from();
  }
}
