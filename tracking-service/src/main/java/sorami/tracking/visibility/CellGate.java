package sorami.tracking.visibility;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import sorami.tracking.support.geo.MeshCell;
import sorami.tracking.support.geo.Neighbourhood;

/**
 * The gate for counts by cell. All goes by the sky at the beat and by whole cells, so that neither
 * asking more often nor moving the edge of the area places a drone more exactly.
 */
final class CellGate {
  private CellGate() {}

  static List<CellView> cells(Gate gate, Census.Beat beat) {
    if (!gate.viewer.isOperator() || beat.entries.isEmpty()) {
      return List.of();
    }
    TrackGate tracks = gate.tracks(beat.tracks.values(), beat.alerts);
    Neighbourhood area = new Neighbourhood(tracks.lookouts(), gate.settings.areaM());
    Map<MeshCell, List<Census.Entry>> cells =
        beat.entries.stream()
            .filter(entry -> area.contains(entry.cell().centre()))
            .filter(
                entry ->
                    gate.rights(entry.subject(), beat.time)
                        .filter(rights -> !rights.routes() && !rights.isPublic())
                        .isPresent())
            .filter(
                entry ->
                    Optional.ofNullable(beat.tracks.get(entry.subject()))
                        .flatMap(tracks::admit)
                        .isEmpty())
            .collect(Collectors.groupingBy(Census.Entry::cell));
    return cells.entrySet().stream()
        .sorted(
            Map.Entry.comparingByKey(
                Comparator.comparingInt(MeshCell::row).thenComparingInt(MeshCell::column)))
        .map(cell -> CellView.of(cell.getKey(), cell.getValue()))
        .toList();
  }
}
