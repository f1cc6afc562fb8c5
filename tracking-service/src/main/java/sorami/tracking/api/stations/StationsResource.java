package sorami.tracking.api.stations;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import sorami.core.aircraft.StationIds;
import sorami.core.geo.LatLon;
import sorami.core.keys.KeyStates;
import sorami.core.proto.StationKeyState;
import sorami.core.wire.StationFile;
import sorami.core.wire.StationKey;
import sorami.tracking.api.http.Page;
import sorami.tracking.api.http.Paging;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.records.audit.Action;
import sorami.tracking.records.audit.Audit;
import sorami.tracking.records.history.SoleFixes;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.accounts.Viewer;
import sorami.tracking.registry.enrolment.BrokerAccounts;
import sorami.tracking.registry.enrolment.KeyVersions;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.registry.store.StationEntity;
import sorami.tracking.support.config.Configuration;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Json;
import sorami.tracking.support.threads.EventLoop;
import sorami.tracking.tracks.heartbeats.StationMonitor;

/** Stations. */
@Path("/api/v1/stations")
@RolesAllowed(Role.ADMIN)
public class StationsResource {
  /** A station to enrol. The last two are for a Kafka on which this server makes no accounts. */
  @Schema(requiredProperties = {"id", "name", "lat", "lon", "antennaHeightM"})
  public record NewStation(
      @Nullable String id,
      @Nullable String name,
      @Nullable Double lat,
      @Nullable Double lon,
      @Nullable Double antennaHeightM,
      boolean mobile,
      @Nullable String kafkaUsername,
      @Nullable String kafkaPassword) {}

  /** What is absent stays as it is. A mobile station's own word of where it is counts. */
  public record StationChange(
      @Nullable String name,
      @Nullable Double lat,
      @Nullable Double lon,
      @Nullable Double antennaHeightM,
      @Nullable Boolean mobile) {
    /** Returns what it changed, for the audit log. */
    String applyTo(StationEntity row) {
      List<String> changes = new ArrayList<>();
      if (mobile != null) {
        row.mobile = mobile;
        changes.add(mobile ? "is mobile" : "is fixed");
      }
      if (name != null) {
        row.name = Check.text("name", name, Check.NAME_LENGTH);
        changes.add("is named '" + row.name + "'");
      }
      if (lat != null || lon != null) {
        LatLon at = Check.point(lat, lon);
        changes.add(
            "is at %s,%s, and was at %s,%s".formatted(at.lat(), at.lon(), row.lat, row.lon));
        row.lat = at.lat();
        row.lon = at.lon();
      }
      if (antennaHeightM != null) {
        row.antennaHeightM = Check.number("antennaHeightM", antennaHeightM, 0, 1000);
        changes.add("has its antenna at " + antennaHeightM + " m");
      }
      if (changes.isEmpty()) {
        throw ErrorCode.MISSING.refusal("mobile");
      }
      return "station " + row.id + " " + String.join("; ", changes);
    }
  }

  private record Account(@Nullable String kafkaUsername, @Nullable String kafkaPassword) {
    /** From text, since a rotation usually has no body, and then may name any type. */
    static Account read(String body) {
      try {
        JsonNode json = Json.MAPPER.readTree(body);
        return new Account(
            json.path("kafkaUsername").textValue(), json.path("kafkaPassword").textValue());
      } catch (JsonProcessingException e) {
        throw ErrorCode.BODY_NOT_JSON.refusal(
            e.getLocation() == null ? 1 : e.getLocation().getLineNr());
      }
    }
  }

  private final RegistryStore store;
  private final BrokerAccounts accounts;
  private final KeyVersions keys;
  private final Configuration config;
  private final Viewers viewers;
  private final StationMonitor monitor;
  private final SoleFixes soleFixes;
  private final Clock clock;

  StationsResource(
      RegistryStore store,
      BrokerAccounts accounts,
      KeyVersions keys,
      Configuration config,
      Viewers viewers,
      StationMonitor monitor,
      SoleFixes soleFixes,
      Clock clock) {
    this.monitor = monitor;
    this.soleFixes = soleFixes;
    this.store = store;
    this.accounts = accounts;
    this.keys = keys;
    this.config = config;
    this.viewers = viewers;
    this.clock = clock;
  }

  @GET
  @RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
  @Operation(summary = "List the stations; for an admin, with their health")
  public Page<StationView> list(@BeanParam Paging paging) {
    Viewer viewer = viewers.current();
    boolean admin = viewer.isAdmin();
    Map<String, Long> sole =
        admin && store.isDatabaseReachable() ? soleFixes.byStation() : Map.of();
    Instant now = clock.instant();
    return paging.byKey(
        store.current().stations().stream()
            .filter(station -> !station.revoked())
            .map(
                station ->
                    admin
                        ? StationView.full(
                            station, monitor, now, sole.getOrDefault(station.id(), 0L))
                        : StationView.brief(
                            station,
                            monitor,
                            now,
                            StationView.isOverseenBy(
                                viewer, monitor.position(station), store.current()))),
        StationView::id);
  }

  @POST
  @ResponseStatus(201)
  @APIResponse(
      responseCode = "201",
      description = "Created",
      content =
          @Content(
              mediaType = "application/json",
              schema = @Schema(implementation = StationFile.class)))
  @Operation(summary = "Enrol a station; the answer is its station file, shown only this once")
  public Uni<JsonNode> enrol(@Nullable NewStation sent) {
    NewStation body = Check.body(sent);
    StationEntity row = new StationEntity();
    row.id = Check.present("id", body.id());
    if (!StationIds.isValid(row.id)) {
      throw ErrorCode.BAD_STATION_ID.refusal(StationIds.RULE);
    }
    row.name = Check.text("name", body.name(), Check.NAME_LENGTH);
    LatLon position = Check.point(body.lat(), body.lon());
    row.lat = position.lat();
    row.lon = position.lon();
    row.antennaHeightM = Check.number("antennaHeightM", body.antennaHeightM(), 0, 1000);
    row.mobile = body.mobile();
    Viewer viewer = viewers.current();
    return store.change(
        session ->
            session
                .find(StationEntity.class, row.id)
                .chain(
                    old -> {
                      if (old != null && old.revokedAt == null) {
                        throw ErrorCode.STATION_EXISTS.refusal(row.id);
                      }
                      row.keyVersion =
                          KeyVersions.after(old == null ? 0 : old.keyVersion, clock.instant());
                      return session.merge(row);
                    })
                .call(
                    () ->
                        Audit.record(
                            session,
                            viewer,
                            Action.ENROLMENT,
                            "station " + row.id + (body.mobile() ? ", mobile" : "")))
                .chain(
                    () ->
                        EventLoop.offload(
                            () ->
                                issue(
                                    row,
                                    new Account(body.kafkaUsername(), body.kafkaPassword())))));
  }

  @PATCH
  @Path("{id}")
  @Operation(
      summary = "Change a station's name, position or antenna, or mark it as mobile or fixed")
  public Uni<StationView> change(@PathParam("id") String id, @Nullable StationChange sent) {
    StationChange body = Check.body(sent);
    Viewer viewer = viewers.current();

    return store
        .change(
            session ->
                findActive(session, id)
                    .call(
                        row ->
                            Audit.record(
                                session, viewer, Action.STATION_CHANGE, body.applyTo(row))))
        .map(row -> StationView.full(row.value(), monitor, clock.instant(), null));
  }

  @POST
  @Path("{id}/rotate")
  @Operation(summary = "Replace a station's credentials; the answer is its new station file")
  @APIResponse(
      responseCode = "200",
      description = "OK",
      content =
          @Content(
              mediaType = "application/json",
              schema = @Schema(implementation = StationFile.class)))
  public Uni<JsonNode> rotate(
      @PathParam("id") String id,
      @RequestBody(
              required = false,
              content =
                  @Content(mediaType = "application/json", schema = @Schema(ref = "KafkaAccount")))
          @Nullable String sent) {
    Account account = Account.read(requireNonNullElse(sent, ""));
    Viewer viewer = viewers.current();
    return store.change(
        session ->
            findActive(session, id)
                .call(() -> Audit.record(session, viewer, Action.STATION_ROTATION, "station " + id))
                .chain(
                    row -> {
                      int last = row.keyVersion;
                      row.keyVersion = KeyVersions.after(last, clock.instant());
                      return EventLoop.offload(() -> issue(row, account))
                          .call(
                              () -> EventLoop.offloadRun(() -> withdraw(id, last, row.keyVersion)));
                    }));
  }

  @DELETE
  @Path("{id}")
  @Operation(summary = "Revoke a station's credentials")
  public Uni<Void> revoke(@PathParam("id") String id) {
    Viewer viewer = viewers.current();
    return store.change(
        session ->
            findActive(session, id)
                .invoke(row -> row.revokedAt = clock.instant())
                .call(
                    () -> Audit.record(session, viewer, Action.STATION_REVOCATION, "station " + id))
                .chain(
                    row -> {
                      int last = row.keyVersion;
                      // The row keeps the highest version withdrawn, for an enrolment to go on
                      // from.
                      row.keyVersion = KeyVersions.after(last, clock.instant()) - 1;
                      return EventLoop.offloadRun(() -> withdraw(id, last, row.keyVersion + 1));
                    }));
  }

  static Uni<StationEntity> findActive(Mutiny.Session session, String id) {
    if (!StationIds.isValid(id)) {
      throw Refusal.notFound();
    }
    return RegistryStore.find(session, StationEntity.class, id, row -> row.revokedAt == null);
  }

  private void withdraw(String id, int last, int next) {
    StationKeyState state = KeyStates.withdrawing(next, last, clock.millis());
    accounts.close(id, last);
    keys.publish(id, state);
  }

  private JsonNode issue(StationEntity row, Account account) {
    String key = StationKey.derive(config.stationSecret(), row.id, row.keyVersion).base64();
    return Json.MAPPER.valueToTree(
        new StationFile(
            StationFile.FORMAT,
            row.id,
            row.name,
            accounts.issue(
                row.id, row.keyVersion, account.kafkaUsername(), account.kafkaPassword()),
            row.keyVersion,
            key,
            true));
  }
}
