package sorami.maps.ground;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import sorami.core.geo.LatLon;
import sorami.core.geo.Relief;
import sorami.maps.tiles.TileId;

/** All the models that there are. It never waits: until a tile has come, a coarser one serves. */
public final class Terrain implements GroundModel {
  private static final Duration PATIENCE = Duration.ofSeconds(8);

  private final PatchCache cache;
  private volatile List<Level> finestFirst = List.of();

  public Terrain(long cacheBytes, LongSupplier nanoTime) {
    this.cache = new PatchCache(cacheBytes, nanoTime);
  }

  /** Call it again whenever a model has gained tiles. */
  public void use(List<Level> levels) {
    finestFirst =
        levels.stream()
            .sorted(Comparator.comparingDouble(Level::cellM).thenComparing(Level::remote))
            .toList();
    cache.forgetAbsent();
  }

  @Override
  public Optional<Ground> under(LatLon at) {
    return first(finestFirst, at.lat(), at.lon(), Patience.NONE);
  }

  @Override
  public GroundModel patient() {
    Patience patience = new Patience(PATIENCE);
    return at -> first(finestFirst, at.lat(), at.lon(), patience);
  }

  /** For one question of radio planning. */
  public Relief relief() {
    Patience patience = new Patience(PATIENCE);
    Map<Double, List<Level>> byStep = new HashMap<>();
    return (lat, lon, stepM) ->
        first(byStep.computeIfAbsent(stepM, this::suiting), lat, lon, patience)
            .map(Ground::mslM)
            .orElse(Double.NaN);
  }

  /**
   * Those that are fine enough, the cheapest first, and then the coarser. A server's finest come
   * last, since a wide area would take thousands of them.
   */
  private List<Level> suiting(double stepM) {
    return finestFirst.stream()
        .sorted(
            Comparator.comparing((Level level) -> level.remote() && level.cellM() < stepM / 2)
                .thenComparing(level -> level.cellM() > stepM)
                .thenComparingDouble(level -> Math.abs(level.cellM() - stepM)))
        .toList();
  }

  private Optional<Ground> first(List<Level> levels, double lat, double lon, Patience patience) {
    if (levels.isEmpty() || Math.abs(lat) >= 85) {
      return Optional.empty();
    }
    Patch.Spot spot = new Patch.Spot(lat, lon);
    for (Level level : levels) {
      TileId id = level.tileAt(spot);
      Patch patch = id == null ? null : cache.get(level, id, patience);
      Optional<Ground> ground = patch == null ? Optional.empty() : patch.at(spot);
      if (ground.isPresent()) {
        return ground;
      }
    }
    return Optional.empty();
  }
}
