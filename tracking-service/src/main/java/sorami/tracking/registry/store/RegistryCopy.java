package sorami.tracking.registry.store;

import io.smallrye.mutiny.Uni;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;
import sorami.tracking.registry.Registry;

/**
 * The registry as of one version, and the rows that it was made of. The next version reads only the
 * rows that have changed.
 *
 * @param stamp new at each change. After a failover or restore, the version alone can come round
 *     again with other content
 * @param parts by table and key
 */
record RegistryCopy(
    long version,
    String stamp,
    Registry registry,
    Map<String, Map<Object, RegistryTables.Part>> parts) {
  static final RegistryCopy NONE =
      new RegistryCopy(0, "", new Registry(new Registry.Rows()), Map.of());

  /** Beyond this many changed rows, reading all is no slower. */
  private static final int MOST_CHANGES = 2000;

  /** The stamp's own row, which has no table, says that the log goes on from this copy. */
  private static final String CHANGES =
      """
      select coalesce(table_name, ''), row_id from registry_change
      where (version > ?1 and table_name is not null) or (version = ?1 and table_name is null and row_id = ?2)""";

  boolean isOf(long otherVersion, String otherStamp) {
    return version == otherVersion && stamp.equals(otherStamp);
  }

  /** The version must have been read first, so that a change meanwhile is only read twice. */
  Uni<RegistryCopy> advancedTo(
      Mutiny.StatelessSession session, long toVersion, String toStamp, IntConsumer rowsRead) {
    return session
        .createNativeQuery(CHANGES, Object[].class)
        .setParameter(1, version)
        .setParameter(2, stamp)
        .setMaxResults(MOST_CHANGES)
        .getResultList()
        .chain(
            log -> {
              Map<String, Set<String>> changed =
                  log.stream()
                      .collect(
                          Collectors.groupingBy(
                              row -> (String) row[0],
                              Collectors.mapping(row -> (String) row[1], Collectors.toSet())));
              boolean follows = changed.remove("") != null && log.size() < MOST_CHANGES;
              Map<String, Map<Object, RegistryTables.Part>> next = new HashMap<>(parts);
              Uni<?> read = Uni.createFrom().voidItem();
              for (RegistryTables.Table<?> table : RegistryTables.ALL) {
                if (!follows || changed.containsKey(table.name())) {
                  read =
                      read.chain(
                              () ->
                                  read(
                                      session,
                                      table,
                                      follows ? changed.get(table.name()) : null,
                                      rowsRead))
                          .invoke(rows -> next.put(table.name(), rows));
                }
              }
              boolean onlyLogins =
                  follows && Set.of(RegistryTables.ENDED_LOGINS).containsAll(changed.keySet());
              return read.map(
                  done -> new RegistryCopy(toVersion, toStamp, build(next, onlyLogins), next));
            });
  }

  private Registry build(Map<String, Map<Object, RegistryTables.Part>> from, boolean onlyLogins) {
    Registry.Rows rows = new Registry.Rows();
    for (RegistryTables.Table<?> table : RegistryTables.ALL) {
      if (!onlyLogins || table.name().equals(RegistryTables.ENDED_LOGINS)) {
        from.getOrDefault(table.name(), Map.of()).values().forEach(part -> part.addTo(rows));
      }
    }
    return onlyLogins ? registry.withEndedLogins(rows.endedLogins) : registry.followedBy(rows);
  }

  /**
   * @param keys null for all
   */
  private <E> Uni<Map<Object, RegistryTables.Part>> read(
      Mutiny.StatelessSession session,
      RegistryTables.Table<E> table,
      @Nullable Set<String> keys,
      IntConsumer rowsRead) {
    String all = "from " + table.entity().getSimpleName() + " e";
    List<Object> ids = keys == null ? List.of() : keys.stream().map(table.parseId()).toList();
    return (keys == null
            ? session.createSelectionQuery(all, table.entity())
            : session
                .createSelectionQuery(all + " where id(e) in ?1", table.entity())
                .setParameter(1, ids))
        .getResultList()
        .map(
            found -> {
              Map<Object, RegistryTables.Part> rows =
                  new LinkedHashMap<>(
                      keys == null ? Map.of() : parts.getOrDefault(table.name(), Map.of()));
              ids.forEach(rows::remove);
              found.forEach(row -> rows.put(table.id().apply(row), table.part().apply(row)));
              rowsRead.accept(found.size());
              return rows;
            });
  }
}
