package sorami.edge.bridge.formats;

import static java.util.Objects.requireNonNullElse;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sorami.core.geo.Geoid;
import sorami.core.geo.LatLon;
import sorami.edge.bridge.formats.CotEvent.Tag;
import sorami.edge.bridge.picture.Alert;
import sorami.edge.bridge.picture.Outline;
import sorami.edge.bridge.picture.Picture;
import sorami.edge.bridge.picture.Track;

/** What tracks, zones and alerts are in Cursor-on-Target. */
final class CotEvents {
  private static final String PREFIX = "sorami.";
  private static final LatLon NOWHERE = new LatLon(0, 0);

  /** A circle that holds 95% is this many standard deviations wide. */
  private static final double SIGMAS = 2.45;

  // Colours are signed ARGB.
  private static final String OUTLINE = Integer.toString(0xFFD3_2F2F);
  private static final String FILL = Integer.toString(0x30D3_2F2F);

  private CotEvents() {}

  static String uid(Track track) {
    return PREFIX + track.id();
  }

  static String uid(Outline zone) {
    return PREFIX + "zone." + zone.id();
  }

  static CotEvent of(Track track) {
    List<Tag> detail =
        new ArrayList<>(
            List.of(
                Tag.of(
                    "contact", "callsign", (track.suspect() == null ? "" : "? ") + track.name())));
    if (track.speedMps() != null && track.courseDeg() != null) {
      detail.add(
          Tag.of(
              "track",
              "course",
              CotEvent.number(track.courseDeg(), 1),
              "speed",
              CotEvent.number(track.speedMps(), 2)));
    }
    Track.Identity who = track.identity();
    detail.add(
        Tag.remarks(
            Stream.of(
                track.emergency() ? "EMERGENCY" : "",
                track.suspect() == null ? "" : "doubtful: " + track.suspect(),
                track.label(),
                who == null ? "" : requireNonNullElse(who.orgName(), ""),
                who == null ? "" : requireNonNullElse(who.registration(), ""),
                track.isOnGround()
                    ? "on the ground"
                    : track.heightAglM() == null ? "" : Math.round(track.heightAglM()) + " m AGL",
                track.pressureAltitude() ? "barometric height" : "")));
    return new CotEvent(
        uid(track),
        type(track),
        "m-g",
        track.at(),
        track.altMslM() == null ? null : track.altMslM() + Geoid.heightM(track.at()),
        track.uncertaintyM() / SIGMAS,
        detail);
  }

  /** TAK has symbols for drones only among the military ones. */
  private static String type(Track track) {
    return (track.isOwn() ? "a-f-" : "a-u-")
        + switch (track.type()) {
          case MULTIROTOR, SINGLE_ROTOR -> "A-M-H-Q";
          case FIXED_WING -> "A-M-F-Q";
          case CREWED_HELICOPTER -> "A-C-H";
          case CREWED_FIXED_WING -> "A-C-F";
          case VEHICLE -> "G-E-V";
          case GROUND_STATION -> "G";
          case UNKNOWN -> "A";
        };
  }

  static CotEvent of(Outline zone) {
    List<Tag> detail = new ArrayList<>();
    if (zone.radiusM() != null) {
      String radius = CotEvent.number(zone.radiusM(), 1);
      detail.add(
          new Tag(
              "shape",
              List.of(),
              "",
              List.of(Tag.of("ellipse", "major", radius, "minor", radius, "angle", "360"))));
    } else {
      zone.corners()
          .forEach(
              at ->
                  detail.add(
                      Tag.of(
                          "link",
                          "point",
                          CotEvent.number(at.lat(), 6) + "," + CotEvent.number(at.lon(), 6))));
    }
    detail.addAll(
        List.of(
            Tag.of("strokeColor", "value", OUTLINE),
            Tag.of("strokeWeight", "value", "3.0"),
            Tag.of("fillColor", "value", FILL),
            Tag.of("contact", "callsign", zone.name()),
            Tag.remarks(Stream.of(zone.heights())),
            Tag.of("labels_on", "value", "true")));
    return new CotEvent(
        uid(zone),
        zone.radiusM() == null ? "u-d-f" : "u-d-c-c",
        "h-e",
        zone.corners().get(0),
        null,
        null,
        detail);
  }

  /**
   * It follows its first aircraft, and names only those in the picture. Empty if it has no place.
   */
  static Optional<CotEvent> of(Alert alert, Picture picture) {
    List<Track> tracks =
        alert.tracks().stream().map(picture.tracks()::get).filter(Objects::nonNull).toList();
    Optional<Track> first = tracks.stream().findFirst();
    Optional<LatLon> place =
        first
            .map(Track::at)
            .or(
                () ->
                    alert.lat() == null || alert.lon() == null
                        ? Optional.empty()
                        : Optional.of(new LatLon(alert.lat(), alert.lon())));
    String title =
        (alert.type().replace('-', ' ') + " " + requireNonNullElse(alert.level(), ""))
            .strip()
            .toUpperCase(Locale.ROOT);
    String names = tracks.stream().map(Track::name).collect(Collectors.joining(" / "));
    List<Tag> detail =
        new ArrayList<>(
            List.of(Tag.of("contact", "callsign", names.isEmpty() ? title : title + ": " + names)));
    first.ifPresent(
        track ->
            detail.add(Tag.of("link", "uid", uid(track), "relation", "p-p", "type", type(track))));
    detail.add(
        Tag.remarks(
            Stream.of(
                title,
                requireNonNullElse(alert.zoneName(), ""),
                "raised " + alert.raisedAt().truncatedTo(ChronoUnit.SECONDS),
                first
                    .map(track -> "position of " + track.time().truncatedTo(ChronoUnit.SECONDS))
                    .orElse("where it was raised"))));
    return place.map(
        at ->
            new CotEvent(
                PREFIX + "alert." + alert.id(),
                alert.type().equals("zone") ? "b-a-g" : "b-a",
                "m-f",
                at,
                null,
                null,
                detail));
  }

  /** It carries neither the place nor the name of what it removes. */
  static CotEvent removal(String uid, String type) {
    return new CotEvent(
        uid + ".removal",
        "t-x-d-d",
        "m-g",
        NOWHERE,
        null,
        null,
        List.of(
            Tag.of("link", "uid", uid, "relation", "none", "type", type), Tag.of("__forcedelete")));
  }

  /** FreeTAKServer drops a client whose first event is not its own presence. */
  static CotEvent presence(String id) {
    return new CotEvent(
        PREFIX + "bridge." + id,
        "a-f-G-U-C",
        "h-e",
        NOWHERE,
        null,
        null,
        List.of(
            Tag.of("takv", "platform", "Sorami", "device", "bridge", "os", "Java", "version", "1"),
            Tag.of("contact", "callsign", "Sorami " + id),
            Tag.of("__group", "name", "Cyan", "role", "HQ")));
  }
}
