package sorami.standalone.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.Normalizer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sorami.maps.download.AreaPlan;
import sorami.maps.download.Download;
import sorami.maps.store.AreaFile;
import sorami.maps.store.TileSet;
import sorami.maps.store.TileStore;
import sorami.maps.tiles.Bounds;

/** {@code sorami area prepare}. */
@Command(
    name = "prepare",
    description =
        "Download an area's elevation and map tiles from GSI. Run it again to go on after a stop.")
final class PrepareAreaCommand implements Callable<Integer> {
  private static final Duration REPORT_EVERY = Duration.ofSeconds(5);

  @Mixin DatabaseOption database;

  @Option(
      names = "--bbox",
      paramLabel = "W,S,E,N",
      description = "In degrees. Default: round the server's confirmed jurisdictions.")
  @Nullable String bbox;

  @Option(
      names = "--org",
      paramLabel = "ID",
      description = "Only this organisation's jurisdictions.")
  @Nullable String org;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Into an area file instead of the server. With --bbox, no server is needed.")
  @Nullable Path out;

  @Option(names = "--name", paramLabel = "TEXT", description = "What the list of areas calls it.")
  String name = "";

  @Option(
      names = "--map-zoom",
      paramLabel = "Z",
      description = "The map's finest, from 9 to 18. Default: 16, or less for a large area.")
  @Nullable Integer mapZoom;

  @Option(
      names = "--tile-server",
      paramLabel = "URL",
      description = "A mirror of GSI's, with dem_png and pale under it.")
  String server = AreaPlan.GSI;

  @Option(
      names = "--ask-again",
      description = "Also for tiles that the server did not have last time.")
  boolean askAgain;

  @Option(names = "--estimate", description = "Only say what it would take.")
  boolean estimate;

  @Option(names = "--accept-terms", description = "You have read GSI's terms: " + AreaPlan.TERMS)
  boolean acceptTerms;

  private long reportedNs = System.nanoTime();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!AreaPlan.isServer(server)) {
      throw new IOException("--tile-server must be an http(s) address, such as " + AreaPlan.GSI);
    }
    if (mapZoom != null
        && (mapZoom < AreaPlan.COARSEST_MAP_ZOOM || mapZoom > AreaPlan.FINEST_MAP_ZOOM)) {
      throw new IOException("--map-zoom must be from 9 to 18");
    }
    try {
      AreaPlan plan =
          AreaPlan.of(name, bbox == null ? jurisdictions() : List.of(box(bbox)), server, mapZoom);
      System.out.printf(
          Locale.ROOT,
          "%,d elevation tiles and %,d map tiles, to zoom %d: about %,d MB, and at least %,d min.%n",
          plan.ground().progress().wanted(),
          plan.map().progress().wanted(),
          plan.map().maxZoom(),
          1 + plan.estimatedBytes() / 1_000_000,
          1 + plan.leastTime().toMinutes());
      if (!estimate) {
        download(plan);
      }
      return 0;
    } catch (SQLException e) {
      throw AreaCommand.failure(e);
    }
  }

  private void download(AreaPlan plan) throws IOException, SQLException, InterruptedException {
    if (!acceptTerms) {
      throw new IOException("read GSI's terms at " + AreaPlan.TERMS + ", then add --accept-terms");
    }
    try (TileStore store = out == null ? new TileStore(database.connect()) : AreaFile.write(out)) {
      plan.begin(store);
      for (TileSet planned : plan.sets()) {
        if (askAgain) {
          store.askAgain(planned.id());
        }
        if (out != null) {
          new Download(store, Download.Sleeper.REAL).run(planned.id(), this::report);
        }
        // The server downloads for itself, and goes on if this command is ended.
        while (store
            .set(planned.id())
            .filter(set -> set.progress().state() == TileSet.State.DOWNLOADING)
            .filter(this::report)
            .isPresent()) {
          Thread.sleep(500);
        }
        TileSet set =
            store
                .set(planned.id())
                .orElseThrow(() -> new IOException("someone has removed the area"));
        System.out.println(AreaCommand.describe(set));
        if (!set.isReady()) {
          throw new IOException(
              cause(set.progress().state())
                  + ". What has come is kept, and the same command goes on from there");
        }
      }
    }
  }

  private boolean report(TileSet set) {
    if (System.nanoTime() - reportedNs >= REPORT_EVERY.toNanos()) {
      reportedNs = System.nanoTime();
      System.err.println(AreaCommand.describe(set));
    }
    return true;
  }

  private String cause(TileSet.State state) {
    return switch (state) {
      case UNREACHABLE -> server + " cannot be reached, or keeps failing";
      case REFUSED -> server + " refuses, or sends something other than tiles";
      case NO_TILES -> server + " has no tile of this area";
      case NO_ROOM -> "the database's disk is nearly full";
      case READY, DOWNLOADING, PAUSED -> "someone has paused the download";
    };
  }

  private static Bounds box(String text) throws IOException {
    try {
      return Bounds.parse(Normalizer.normalize(text, Normalizer.Form.NFKC));
    } catch (IllegalArgumentException e) {
      throw new IOException(
          "--bbox must be west,south,east,north in degrees, such as 140.8,37.4,141.2,38", e);
    }
  }

  private List<Bounds> jurisdictions() throws IOException, SQLException {
    List<Bounds> boxes = new ArrayList<>();
    try (Connection connection = database.connect();
        PreparedStatement query =
            connection.prepareStatement(
                "select wkt from place where type = 'JURISDICTION' and confirmed and org = coalesce(?, org)")) {
      query.setString(1, org);
      for (ResultSet row = query.executeQuery(); row.next(); ) {
        boxes.addAll(AreaPlan.around(row.getString(1)));
      }
    }
    if (boxes.isEmpty()) {
      throw new IOException("there is no confirmed jurisdiction; add one, or give --bbox");
    }
    return boxes;
  }
}
