package sorami.tracking.operations.health;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sorami.tracking.registry.SetAside;
import sorami.tracking.support.input.Check;
import sorami.tracking.support.json.Outbound;

/**
 * The platform's state. A figure that cannot be measured now is absent.
 *
 * @param failingWorkers this replica's threads that have kept failing
 * @param databaseWentBackAt when this replica last saw a failover or restore lose data
 * @param unreadableRecords those that this replica has set aside in Kafka since it started
 */
@Outbound
public record SystemReport(
    List<PartState> parts,
    List<String> failingWorkers,
    @Nullable Double liveDelayS,
    @Nullable Double historyDelayS,
    List<DiskState> disks,
    List<String> throttledStations,
    List<SetAside> setAside,
    long unreadableRecords,
    @Nullable Instant lastBackupAt,
    @Nullable Instant databaseWentBackAt) {
  /** A part that is {@code up} or {@code down}. */
  @Outbound
  public record PartState(String name, String state) {
    static PartState of(Part part, boolean up) {
      return new PartState(Check.label(part), up ? "up" : "down");
    }
  }

  /**
   * The disk of {@code kafka} or the {@code database}.
   *
   * @param daysLeft absent while it is not filling
   */
  @Outbound
  public record DiskState(
      String name, long freeBytes, long sizeBytes, boolean low, @Nullable Double daysLeft) {}

  boolean isUp(Part part) {
    return parts.contains(PartState.of(part, true));
  }
}
