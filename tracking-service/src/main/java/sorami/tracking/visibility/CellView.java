package sorami.tracking.visibility;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sorami.core.geo.Rounding;
import sorami.tracking.support.geo.Box;
import sorami.tracking.support.geo.MeshCell;
import sorami.tracking.support.json.Outbound;

/**
 * How many of other people's drones were lately in one cell of the mesh.
 *
 * @param bbox west, south, east and north
 * @param floorM above the sea. Both heights are absent if one of the drones gives none
 */
@Outbound
public record CellView(
    List<Double> bbox, int count, @Nullable Integer floorM, @Nullable Integer ceilingM) {
  static CellView of(MeshCell cell, List<Census.Entry> entries) {
    Box box = cell.box();
    IntSummaryStatistics floors =
        entries.stream()
            .flatMap(entry -> Stream.ofNullable(entry.floorM()))
            .mapToInt(Integer::intValue)
            .summaryStatistics();
    boolean known = floors.getCount() == entries.size();
    return new CellView(
        Stream.of(box.west(), box.south(), box.east(), box.north()).map(Rounding::degrees).toList(),
        entries.size(),
        known ? floors.getMin() : null,
        known ? floors.getMax() + Census.BAND_M : null);
  }

  public boolean touches(Box box) {
    return box.overlaps(new Box(bbox.get(0), bbox.get(1), bbox.get(2), bbox.get(3)));
  }
}
