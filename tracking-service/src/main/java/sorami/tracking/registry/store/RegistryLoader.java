package sorami.tracking.registry.store;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.smallrye.mutiny.Uni;
import java.util.function.Consumer;
import org.hibernate.reactive.mutiny.Mutiny;
import sorami.tracking.registry.AdminSetting;
import sorami.tracking.registry.Place;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.SetAside;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.aircraft.Subjects;
import sorami.tracking.registry.zones.Zone;
import sorami.tracking.support.json.Json;

/** Reads the registry's tables. A row that cannot be read is set aside, and the rest goes on. */
final class RegistryLoader {
  /** Reading a city's worth of polygons is too slow to repeat at every change of anything. */
  private final Cache<String, Zone> zones = Caffeine.newBuilder().weakValues().build();

  private final Cache<String, Place> places = Caffeine.newBuilder().weakValues().build();

  Uni<Registry> load(Mutiny.StatelessSession session) {
    Registry.Rows rows = new Registry.Rows();
    return each(
            session, OrganisationEntity.class, row -> rows.organisationNames.put(row.id, row.name))
        .chain(
            () ->
                each(
                    session,
                    ErasedOrganisationEntity.class,
                    row -> rows.erasedOrganisations.add(row.id)))
        .chain(() -> each(session, PlaceEntity.class, row -> add(rows, row)))
        .chain(() -> each(session, AircraftEntity.class, row -> add(rows, row)))
        .chain(() -> each(session, StationEntity.class, row -> rows.stations.add(row.value())))
        .chain(
            () ->
                each(
                    session,
                    SetAsidePeriodEntity.class,
                    row -> rows.setAsidePeriods.add(row.value())))
        .chain(() -> each(session, GrantEntity.class, row -> add(rows, row)))
        .chain(() -> each(session, PlannedRouteEntity.class, row -> add(rows, row)))
        .chain(() -> each(session, ZoneEntity.class, row -> add(rows, row)))
        .chain(() -> each(session, WebhookEntity.class, row -> add(rows, row)))
        .chain(
            () ->
                each(
                    session,
                    EndedLoginEntity.class,
                    row -> rows.endedLogins.put(row.id, row.endedAt)))
        .chain(() -> each(session, AdminSettingEntity.class, row -> add(rows, row)))
        .map(done -> new Registry(rows));
  }

  private void add(Registry.Rows rows, PlaceEntity row) {
    String content =
        String.join(
            " ",
            row.id.toString(),
            row.org,
            row.type.name(),
            row.name,
            "" + row.confirmed,
            row.wkt);
    if (!reads(() -> rows.places.add(places.get(content, key -> row.value())))) {
      rows.setAside.add(new SetAside("place", row.id.toString(), row.org));
    }
  }

  private static void add(Registry.Rows rows, AircraftEntity row) {
    rows.claims.add(row.value());
    if (!row.isWhole()) {
      rows.setAside.add(new SetAside("aircraft", row.id.toString(), row.org));
    }
  }

  private static void add(Registry.Rows rows, GrantEntity row) {
    if (!reads(() -> rows.grants.add(row.value()))) {
      rows.setAside.add(new SetAside("access_grant", row.id.toString(), row.fromOrg));
    }
  }

  private static void add(Registry.Rows rows, PlannedRouteEntity row) {
    String subject = Subjects.of(row.aircraftId);
    if (!reads(() -> rows.routesBySubject.put(subject, row.value()))) {
      String org =
          rows.claims.stream()
              .filter(aircraft -> aircraft.id().equals(row.aircraftId))
              .findFirst()
              .map(Aircraft::org)
              .orElse(null);
      rows.setAside.add(new SetAside("planned_route", row.aircraftId.toString(), org));
    }
  }

  private void add(Registry.Rows rows, ZoneEntity row) {
    if (!reads(
        () -> rows.zones.add(zones.get(row.id + row.org + row.definition, key -> row.value())))) {
      rows.setAside.add(new SetAside("zone", row.id.toString(), row.org));
    }
  }

  private static void add(Registry.Rows rows, WebhookEntity row) {
    if (!reads(() -> rows.webhooks.add(row.value()))) {
      rows.setAside.add(new SetAside("webhook", row.id.toString(), row.org));
    }
  }

  /** One that only a newer version knows is passed over. */
  private static void add(Registry.Rows rows, AdminSettingEntity row) {
    AdminSetting<?> setting = AdminSetting.named(row.name).orElse(null);
    if (setting != null
        && !reads(() -> rows.settings.put(row.name, setting.known(Json.parse(row.value))))) {
      rows.setAside.add(new SetAside("preference", row.name, null));
      rows.settings.put(row.name, setting.whenDamaged());
    }
  }

  private static boolean reads(Runnable reading) {
    try {
      reading.run();
      return true;
    } catch (RuntimeException | StackOverflowError damaged) {
      return false;
    }
  }

  private static <E> Uni<Void> each(
      Mutiny.StatelessSession session, Class<E> entity, Consumer<E> action) {
    return session
        .createSelectionQuery("from " + entity.getSimpleName(), entity)
        .getResultList()
        .invoke(rows -> rows.forEach(action))
        .replaceWithVoid();
  }
}
