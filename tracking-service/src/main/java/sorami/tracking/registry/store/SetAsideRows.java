package sorami.tracking.registry.store;

import io.smallrye.mutiny.Uni;
import java.util.UUID;
import org.hibernate.reactive.mutiny.Mutiny;
import sorami.tracking.registry.SetAside;

/** Removes what cannot be read. */
public final class SetAsideRows {
  private SetAsideRows() {}

  /** Deletes the row. Of an aircraft it deletes only the damaged parts. */
  public static Uni<Void> discard(Mutiny.Session session, SetAside row) {
    return switch (row.table()) {
      case "aircraft" ->
          RegistryStore.find(session, AircraftEntity.class, UUID.fromString(row.id()), any -> true)
              .invoke(AircraftEntity::dropDamagedParts)
              .replaceWithVoid();
      case "preference" -> delete(session, row, "name");
      case "planned_route" -> delete(session, row, "aircraft_id");
      default -> delete(session, row, "id");
    };
  }

  private static Uni<Void> delete(Mutiny.Session session, SetAside row, String key) {
    return session
        .createNativeQuery("delete from " + row.table() + " where cast(" + key + " as text) = ?1")
        .setParameter(1, row.id())
        .executeUpdate()
        .replaceWithVoid();
  }
}
