package sorami.edge.bridge.picture;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The aircraft that a pilot has named as their own. Only what the viewer is shown of a track can
 * match.
 */
public final class OwnAircraft implements Predicate<Track> {
  private final Set<String> names;
  private final boolean wholeFleet;
  private final Set<String> met = ConcurrentHashMap.newKeySet();
  private final List<String> given;

  public OwnAircraft(List<String> names, boolean wholeFleet) {
    this.names = names.stream().map(OwnAircraft::plain).collect(Collectors.toSet());
    this.wholeFleet = wholeFleet;
    this.given = List.copyOf(names);
  }

  /** The names that no track has had so far. */
  public List<String> unmet(Picture picture) {
    picture.tracks().values().forEach(this::isNamed);
    return given.stream().filter(name -> !met.contains(plain(name))).toList();
  }

  private static String plain(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .replaceAll("[\\s-]", "")
        .toLowerCase(Locale.ROOT);
  }

  /** Another organisation's drone of the same name is still traffic. */
  @Override
  public boolean test(Track track) {
    return isNamed(track) || (wholeFleet && track.isOwn());
  }

  private boolean isNamed(Track track) {
    Track.Identity who = track.identity();
    Stream<@Nullable String> known =
        who == null
            ? Stream.of(track.callSign())
            : Stream.concat(
                Stream.of(
                    track.callSign(),
                    who.aircraft(),
                    who.registration(),
                    who.own() ? who.name() : null),
                who.transmitters().stream());
    List<String> found =
        names.isEmpty()
            ? List.of()
            : known
                .flatMap(Stream::ofNullable)
                .map(OwnAircraft::plain)
                .filter(names::contains)
                .toList();
    met.addAll(found);
    return !found.isEmpty();
  }
}
