package sorami.tracking.api.radio;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.LatLon;
import sorami.maps.ground.Ground;
import sorami.radio.planning.BadInputException;
import sorami.radio.planning.BeaconCheck;
import sorami.radio.planning.Capacity;
import sorami.radio.planning.Coverage;
import sorami.radio.planning.CoverageMap;
import sorami.radio.planning.Diffraction;
import sorami.radio.planning.Fit;
import sorami.radio.planning.Given;
import sorami.radio.planning.Links;
import sorami.radio.planning.NextStation;
import sorami.radio.planning.Parameter;
import sorami.radio.planning.PathProfile;
import sorami.radio.planning.Question;
import sorami.radio.planning.Sharing;
import sorami.radio.propagation.RadioPath;
import sorami.tracking.api.login.Viewers;
import sorami.tracking.api.stations.StationView;
import sorami.tracking.records.history.SignalStrengths;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.Station;
import sorami.tracking.registry.accounts.Role;
import sorami.tracking.registry.store.RegistryStore;
import sorami.tracking.support.errors.ErrorCode;
import sorami.tracking.support.errors.Refusal;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Outbound;
import sorami.tracking.support.threads.Turns;
import sorami.tracking.tracks.heartbeats.StationMonitor;
import sorami.tracking.tracks.terrain.KnownGround;

/** Radio planning. */
@Path("/api/v1/radio")
public class RadioResource {
  private static final Duration OBSERVED = Duration.ofDays(30);
  private static final double FARTHEST_M = 50_000;

  /** Hata's lowest. It also keeps out drones that stand at a depot. */
  private static final double LOWEST_M = 30;

  private static final int LEAST_IN_BAND = 20;

  /** A station's fit, absent until it has heard enough. */
  @Outbound
  public record Observed(Fit.@Nullable Result fit) {}

  private final Turns turns = new Turns();
  private final RegistryStore store;
  private final Viewers viewers;
  private final SignalStrengths signals;
  private final StationMonitor monitor;
  private final KnownGround ground;
  private final Clock clock;

  RadioResource(
      RegistryStore store,
      Viewers viewers,
      SignalStrengths signals,
      StationMonitor monitor,
      KnownGround ground,
      Clock clock) {
    this.store = store;
    this.viewers = viewers;
    this.signals = signals;
    this.monitor = monitor;
    this.ground = ground;
    this.clock = clock;
  }

  @POST
  @Path("{question}")
  @RolesAllowed({Role.ADMIN, Role.OPERATOR, Role.OBSERVER, Role.AUTHORITY})
  @Operation(
      summary =
          "Ask distance, range, link, coverage, map, path, suggest, diffraction, fit, capacity, systems, sharing or beacon, with the parameters of `sorami radio` in camelCase")
  @APIResponse(
      responseCode = "200",
      description = "OK",
      content =
          @Content(
              mediaType = "application/json",
              schema =
                  @Schema(
                      anyOf = {
                        RadioPath.Reach.class,
                        Links.Ranges.class,
                        Links.Link.class,
                        Coverage.CoverageAnswer.class,
                        CoverageMap.MapAnswer.class,
                        PathProfile.PathAnswer.class,
                        NextStation.SuggestAnswer.class,
                        Diffraction.DiffractionAnswer.class,
                        Fit.Result.class,
                        Capacity.CapacityAnswer.class,
                        Sharing.Systems.class,
                        Sharing.SharingAnswer.class,
                        BeaconCheck.BeaconAnswer.class
                      })))
  public Object ask(
      @PathParam("question") String name,
      @RequestBody(
              content =
                  @Content(mediaType = "application/json", schema = @Schema(ref = "RadioQuestion")))
          @Nullable ObjectNode body) {
    Question question =
        Question.all().stream()
            .filter(known -> known.name().equals(name))
            .findFirst()
            .orElseThrow(Refusal::notFound);
    List<String> names = question.parameters().stream().map(Parameter::name).toList();
    Map<String, String> values = new HashMap<>();
    Check.body(body)
        .forEachEntry(
            (field, value) -> {
              if (!names.contains(field)) {
                throw ErrorCode.UNKNOWN_FIELD.refusal(field, names);
              }
              values.put(field, text(value));
            });
    try {
      return question.usesTerrain()
          ? inTurn(question, values)
          : question.answer().apply(new Given(values));
    } catch (BadInputException e) {
      throw refusal(e);
    }
  }

  /** Each takes a core for a while, and the live map needs the others. */
  private Object inTurn(Question question, Map<String, String> values) {
    return turns.take(() -> question.answer().apply(new Given(values, ground.terrain().relief())));
  }

  private static Refusal refusal(BadInputException e) {
    Refusal refusal = refusal(e.column().orElse(e.field()), e.fault());
    return e.column().isEmpty()
        ? refusal
        : refusal.within(e.field() + " has an entry whose ", Map.of("list", e.field()));
  }

  private static Refusal refusal(String field, BadInputException.Fault fault) {
    if (fault instanceof BadInputException.UnknownChoice unknown) {
      return ErrorCode.UNKNOWN_CHOICE.refusal(field, unknown.choices());
    }
    if (fault instanceof BadInputException.OutOfRange range) {
      return ErrorCode.OUT_OF_RANGE.refusal(
          field, new BigDecimal(range.min()), new BigDecimal(range.max()));
    }
    if (fault instanceof BadInputException.NotRising) {
      return ErrorCode.PROFILE_NOT_RISING.refusal();
    }
    if (fault instanceof BadInputException.NotABox) {
      return ErrorCode.BAD_BOX.refusal();
    }
    return fault instanceof BadInputException.TooManyEntries entries
        ? ErrorCode.TOO_MANY_ENTRIES.refusal(field, entries.most())
        : ErrorCode.MISSING.refusal(field);
  }

  /** A list of lists becomes rows of values. */
  private static String text(JsonNode value) {
    return value.isArray()
        ? value
            .valueStream()
            .map(RadioResource::text)
            .collect(Collectors.joining(value.path(0).isArray() ? ";" : ","))
        : value.asText("");
  }

  @GET
  @Path("observed/{station}")
  @RolesAllowed({Role.ADMIN, Role.OBSERVER, Role.AUTHORITY})
  @Operation(
      summary =
          "Set the levels that a station in your jurisdiction heard in the last 30 days against the model")
  public Observed observed(@PathParam("station") String id) {
    Registry registry = store.current();
    Station station =
        registry
            .station(id)
            .filter(
                known ->
                    StationView.isOverseenBy(viewers.current(), monitor.position(known), registry))
            .orElseThrow(Refusal::notFound);
    LatLon antenna = monitor.position(station);
    double groundMslM = ground.terrain().patient().under(antenna).map(Ground::mslM).orElse(0.0);
    List<Fit.Sample> samples =
        signals.of(id, Box.around(antenna, FARTHEST_M), clock.instant().minus(OBSERVED)).stream()
            .map(
                heard ->
                    new Fit.Sample(
                        Math.max(0.05, antenna.distanceM(heard.at()) / 1000),
                        heard.altMslM() - groundMslM,
                        heard.rssiDbm()))
            .filter(
                sample ->
                    sample.aircraftHeightM() >= LOWEST_M
                        && sample.distanceKm() * 1000 <= FARTHEST_M)
            .toList();
    return new Observed(
        Fit.of(samples, Math.max(0.1, station.antennaHeightM()), LEAST_IN_BAND).orElse(null));
  }
}
