package sorami.standalone.demo;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import sorami.core.aircraft.Transmitters;
import sorami.radio.traffic.Incidents;
import sorami.radio.traffic.Scenario;
import sorami.standalone.data.DataDir;
import sorami.standalone.parts.Http;
import sorami.standalone.platform.Platform;

/** Registers the demo's organisations, aircraft and stations through the API, where missing. */
public final class DemoSetup {
  private final DataDir data;
  private final Http admin;

  /** Starts the platform with the demo's accounts and organisations. */
  public static DemoSetup start(Platform platform) throws IOException, InterruptedException {
    platform.start(DemoAccount.ALL.stream().map(DemoAccount::account).toList());
    DemoSetup setup = new DemoSetup(platform.data());
    platform.step("Demo organisations", setup::addOrganisations);
    return setup;
  }

  private DemoSetup(DataDir data) throws IOException, InterruptedException {
    this.data = data;
    this.admin = DemoAccount.named("admin").api(data);
  }

  private void addOrganisations() throws IOException, InterruptedException {
    Set<String> organisations = values("/organisations", "id");
    Set<String> erased = values("/audit?action=organisation-erasure", "subject");
    Set<String> placed = values("/places", "org");
    for (JsonNode demo :
        Http.JSON.readTree(
            requireNonNull(getClass().getResourceAsStream("/demo-organisations.json")))) {
      String id = demo.get("id").asText();
      if (erased.contains(id)) {
        continue;
      }
      if (!organisations.contains(id)) {
        admin.send("POST", "/organisations", Map.of("id", id, "name", demo.get("name")));
      }
      if (!placed.contains(id)) {
        admin.send("POST", "/places", ((ObjectNode) demo.get("place")).put("org", id));
      }
    }
  }

  void addAircraft(Scenario scenario) throws IOException, InterruptedException {
    Set<String> known =
        admin.list("/aircraft").stream()
            .flatMap(aircraft -> aircraft.get("transmitters").valueStream().map(JsonNode::asText))
            .collect(Collectors.toSet());
    Set<String> organisations = values("/organisations", "id");
    for (Scenario.Aircraft aircraft : scenario.aircraft()) {
      String transmitter = Transmitters.uhf(aircraft.terminalId());
      if (aircraft.org() != null
          && organisations.contains(aircraft.org())
          && !known.contains(transmitter)) {
        ObjectNode body =
            Http.JSON
                .createObjectNode()
                .put("org", aircraft.org())
                .put("name", aircraft.name())
                .put("kind", aircraft.kind().label())
                .put("ownedSince", Instant.now().minus(Duration.ofDays(60)).toString());
        body.put(
            "registration", aircraft.kind().crewed() ? null : "JU00DEMO" + aircraft.terminalId());
        body.put(
                "callSign",
                aircraft.kind().crewed()
                    ? aircraft.name().toUpperCase(Locale.ROOT).replace(" ", "")
                    : null)
            .putArray("transmitters")
            .add(transmitter);
        admin.send("POST", "/aircraft", body);
      }
    }
  }

  /** The city draws it, unless it has been erased or has drawn others. */
  void addSchoolZone() throws IOException, InterruptedException {
    Http city =
        values("/places", "org").contains("city") ? DemoAccount.named("city").api(data) : null;
    if (city != null && city.list("/zones").isEmpty()) {
      Map<String, Object> centre =
          Map.of(
              "type",
              "Point",
              "coordinates",
              List.of(Incidents.SCHOOL.lon(), Incidents.SCHOOL.lat()));
      city.send(
          "POST",
          "/zones",
          Map.of(
              "name",
              "小学校 School",
              "volumes",
              List.of(Map.of("geometry", centre, "radiusM", 150, "ceilingM", 150))));
    }
  }

  /** The station's file. A station that was revoked, or whose file is lost, is enrolled again. */
  Path enrol(Scenario.Station station) throws IOException, InterruptedException {
    String name = "stations/" + station.id() + ".json";
    if (values("/stations", "id").contains(station.id())) {
      if (Files.exists(data.path(name))) {
        return data.path(name);
      }
      admin.delete("/stations/" + station.id());
    }
    Map<String, Object> body =
        Map.of(
            "id",
            station.id(),
            "name",
            station.name(),
            "lat",
            station.position().lat(),
            "lon",
            station.position().lon(),
            "antennaHeightM",
            station.antennaHeightM());
    return data.write(name, admin.send("POST", "/stations", body).toPrettyString());
  }

  private Set<String> values(String list, String field) throws IOException, InterruptedException {
    return admin.list(list).stream()
        .map(item -> item.get(field).asText())
        .collect(Collectors.toSet());
  }
}
