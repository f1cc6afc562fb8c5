package sorami.tracking.visibility;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sorami.tracking.records.alertlog.AlertLog;
import sorami.tracking.records.flightlog.LogBook;
import sorami.tracking.records.flightlog.LogEntry;
import sorami.tracking.records.flightlog.Sortie;
import sorami.tracking.registry.Place;
import sorami.tracking.registry.aircraft.Aircraft;
import sorami.tracking.support.geo.Shapes;
import sorami.tracking.support.input.Period;

/** The gate for an aircraft's flight record, which is its owner's alone. */
public final class FlightRecordGate {
  private static final double AT_SITE_M = 300;

  /**
   * An alert may come a little before the take-off is dated, and a lost link after the last fix.
   */
  private static final Duration ALERT_MARGIN = Duration.ofSeconds(20);

  private final Gate gate;
  private final Aircraft aircraft;

  FlightRecordGate(Gate gate, Aircraft aircraft) {
    this.gate = gate;
    this.aircraft = aircraft;
  }

  public Aircraft aircraft() {
    return aircraft;
  }

  /** An admin may since have given the time of some to another owner. */
  public List<LogEntry> own(List<LogEntry> stored) {
    return stored.stream()
        .filter(entry -> entry.heard() == null || aircraft.isOwnedAt(entry.heard().middle()))
        .toList();
  }

  /** What the record has of the time that the owner's total covers. */
  public long minutesBefore(LogBook book, List<LogEntry> stored) {
    List<LogEntry> entries = own(stored);
    Instant totalAt = requireNonNullElse(book.totalAt(), Instant.MIN);
    return entries.stream()
        .filter(counted(entries))
        .filter(entry -> entry.period().from().isBefore(totalAt))
        .mapToLong(LogEntry::minutes)
        .sum();
  }

  private static Predicate<LogEntry> counted(List<LogEntry> entries) {
    List<LogEntry> given = entries.stream().filter(entry -> entry.given() != null).toList();
    return entry -> !entry.omitted() && given.stream().noneMatch(entry::isPartOf);
  }

  /** Waits for the database. */
  public FlightRecordView view(LogBook book, List<LogEntry> stored, Period period, AlertLog log) {
    List<LogEntry> entries = own(stored);
    Predicate<LogEntry> counts = counted(entries);
    long total = book.totalMinutes() - minutesBefore(book, entries);
    List<AlertView> alerts =
        alerts(
            log,
            entries.stream()
                .map(LogEntry::period)
                .filter(flown -> period.contains(flown.from()))
                .toList());
    List<FlightRecordView.RecordedFlight> items = new ArrayList<>();
    for (LogEntry entry : entries) {
      total += counts.test(entry) ? entry.minutes() : 0;
      if (period.contains(entry.period().from())) {
        items.add(line(entry, !counts.test(entry), Math.max(0, total), alerts));
      }
    }
    return new FlightRecordView(
        aircraft.id(),
        aircraft.name(),
        aircraft.kind() == null ? null : aircraft.kind().label(),
        aircraft.registration(),
        aircraft.serialNumber(),
        book.model(),
        book.maker(),
        book.typeCertificate(),
        book.airworthiness(),
        book.totalMinutes(),
        book.totalAt(),
        items);
  }

  private List<AlertView> alerts(AlertLog log, List<Period> flown) {
    return flown.isEmpty()
        ? List.of()
        : log.find(
                gate.viewer.org(),
                Set.of(aircraft.subject()),
                null,
                widened(new Period(flown.get(0).from(), flown.get(flown.size() - 1).to())))
            .filter(entry -> entry.alert().getPartiesCount() > 0)
            .flatMap(entry -> gate.alerts().view(entry).stream())
            .sorted(Comparator.comparing(AlertView::raisedAt))
            .toList();
  }

  private static Period widened(Period period) {
    return new Period(period.from().minus(ALERT_MARGIN), period.to().plus(ALERT_MARGIN));
  }

  private FlightRecordView.RecordedFlight line(
      LogEntry entry, boolean omitted, long total, List<AlertView> alerts) {
    LogEntry.Remarks said = requireNonNullElse(entry.remarks(), LogEntry.Remarks.NONE);
    Sortie heard = entry.heard();
    Period period = entry.period();
    return new FlightRecordView.RecordedFlight(
        entry.id(),
        period.from(),
        period.to(),
        said.takeOffPlace() != null || heard == null ? said.takeOffPlace() : place(heard.takeOff()),
        said.landingPlace() != null || heard == null ? said.landingPlace() : place(heard.landing()),
        entry.minutes(),
        total,
        source(entry),
        omitted,
        said.pilot(),
        said.certificate(),
        said.purpose(),
        said.route(),
        said.specified(),
        said.safety(),
        alerts.stream().filter(alert -> widened(period).contains(alert.raisedAt())).toList());
  }

  private String source(LogEntry entry) {
    Sortie heard = entry.heard();
    if (heard == null || entry.given() != null) {
      return heard == null ? "added" : "corrected";
    }
    if (!heard.landing().heard()
        && heard.landing().time().plus(gate.settings.liveWindow()).isAfter(gate.now)) {
      return "flying";
    }
    return heard.takeOff().heard() && heard.landing().heard() ? "heard" : "partly-heard";
  }

  /** Where it was first or last heard in the air is no place of take-off or landing. */
  private @Nullable String place(Sortie.End end) {
    String position = String.format(Locale.ROOT, "%.5f, %.5f", end.at().lat(), end.at().lon());
    ToDoubleFunction<Place> distanceM =
        site -> Shapes.latLon(site.shape().getCoordinate()).distanceM(end.at());
    return !end.heard()
        ? null
        : gate.registry.places().stream()
            .filter(
                site ->
                    site.org().equals(aircraft.org())
                        && site.type() == Place.Type.SITE
                        && distanceM.applyAsDouble(site) <= AT_SITE_M)
            .min(Comparator.comparingDouble(distanceM))
            .map(site -> site.name() + " (" + position + ")")
            .orElse(position);
  }
}
