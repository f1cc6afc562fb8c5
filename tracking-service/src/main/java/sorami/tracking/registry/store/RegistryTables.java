package sorami.tracking.registry.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import sorami.tracking.registry.AdminSetting;
import sorami.tracking.registry.Registry;
import sorami.tracking.registry.SetAside;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.registry.aircraft.PlannedRoute;
import sorami.tracking.registry.aircraft.Subjects;
import sorami.tracking.support.json.Json;

/**
 * The registry's tables, and what a row of each adds. One that cannot be read is set aside, and the
 * rest goes on.
 */
final class RegistryTables {
  /** What one row adds to the registry, worked out once. */
  interface Part {
    void addTo(Registry.Rows rows);
  }

  /**
   * @param parseId makes a key of its text
   */
  record Table<E>(
      String name,
      Class<E> entity,
      Function<String, Object> parseId,
      Function<E, Object> id,
      Function<E, Part> part) {}

  static final String ENDED_LOGINS = "ended_login";

  /** Aircraft come before their routes. */
  static final List<Table<?>> ALL =
      List.of(
          byText(
              "organisation",
              OrganisationEntity.class,
              row -> row.id,
              row -> rows -> rows.organisationNames.put(row.id, row.name)),
          byText(
              "erased_organisation",
              ErasedOrganisationEntity.class,
              row -> row.id,
              row -> rows -> rows.erasedOrganisations.add(row.id)),
          byUuid(
              "place",
              PlaceEntity.class,
              row -> row.id,
              row ->
                  listed(
                      row::value,
                      rows -> rows.places,
                      new SetAside("place", row.id.toString(), row.org))),
          byUuid("aircraft", AircraftEntity.class, row -> row.id, RegistryTables::aircraft),
          byText(
              "station",
              StationEntity.class,
              row -> row.id,
              row -> listed(row.value(), rows -> rows.stations)),
          byUuid(
              "set_aside_period",
              SetAsidePeriodEntity.class,
              row -> row.id,
              row -> listed(row.value(), rows -> rows.setAsidePeriods)),
          byUuid(
              "access_grant",
              GrantEntity.class,
              row -> row.id,
              row ->
                  listed(
                      row::value,
                      rows -> rows.grants,
                      new SetAside("access_grant", row.id.toString(), row.fromOrg))),
          byUuid(
              "planned_route",
              PlannedRouteEntity.class,
              row -> row.aircraftId,
              RegistryTables::route),
          byUuid(
              "zone",
              ZoneEntity.class,
              row -> row.id,
              row ->
                  listed(
                      row::value,
                      rows -> rows.zones,
                      new SetAside("zone", row.id.toString(), row.org))),
          byUuid(
              "webhook",
              WebhookEntity.class,
              row -> row.id,
              row ->
                  listed(
                      row::value,
                      rows -> rows.webhooks,
                      new SetAside("webhook", row.id.toString(), row.org))),
          byText(
              ENDED_LOGINS,
              EndedLoginEntity.class,
              row -> row.id,
              row -> rows -> rows.endedLogins.put(row.id, row.endedAt)),
          byText("preference", AdminSettingEntity.class, row -> row.name, RegistryTables::setting));

  private RegistryTables() {}

  private static <E> Table<E> byText(
      String name, Class<E> entity, Function<E, Object> id, Function<E, Part> part) {
    return new Table<>(name, entity, text -> text, id, part);
  }

  private static <E> Table<E> byUuid(
      String name, Class<E> entity, Function<E, Object> id, Function<E, Part> part) {
    return new Table<>(name, entity, UUID::fromString, id, part);
  }

  private static <T> Part listed(T value, Function<Registry.Rows, List<T>> list) {
    return rows -> list.apply(rows).add(value);
  }

  private static <T> Part listed(
      Supplier<T> reading, Function<Registry.Rows, List<T>> list, SetAside otherwise) {
    return read(reading)
        .map(value -> listed(value, list))
        .orElseGet(() -> listed(otherwise, rows -> rows.setAside));
  }

  private static Part aircraft(AircraftEntity row) {
    Aircraft aircraft = row.value();
    boolean whole = row.isWhole();
    return rows -> {
      rows.claims.add(aircraft);
      if (!whole) {
        rows.setAside.add(new SetAside("aircraft", aircraft.id().toString(), aircraft.org()));
      }
    };
  }

  private static Part route(PlannedRouteEntity row) {
    UUID id = row.aircraftId;
    String subject = Subjects.of(id);
    Optional<PlannedRoute> route = read(row::value);
    return rows ->
        route.ifPresentOrElse(
            whole -> rows.routesBySubject.put(subject, whole),
            () ->
                rows.setAside.add(
                    new SetAside(
                        "planned_route",
                        id.toString(),
                        rows.claims.stream()
                            .filter(aircraft -> aircraft.id().equals(id))
                            .findFirst()
                            .map(Aircraft::org)
                            .orElse(null))));
  }

  /** One that only a newer version knows is passed over. */
  private static Part setting(AdminSettingEntity row) {
    AdminSetting<?> setting = AdminSetting.named(row.name).orElse(null);
    if (setting == null) {
      return rows -> {};
    }
    Optional<JsonNode> value = read(() -> setting.known(Json.parse(row.value)));
    return rows -> {
      rows.settings.put(row.name, value.orElseGet(setting::whenDamaged));
      if (value.isEmpty()) {
        rows.setAside.add(new SetAside("preference", row.name, null));
      }
    };
  }

  private static <T> Optional<T> read(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (RuntimeException | StackOverflowError damaged) {
      return Optional.empty();
    }
  }
}
