package sorami.tracking.files.exports;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.OutputStream;
import java.time.ZoneId;
import java.util.Iterator;
import sorami.tracking.visibility.FixView;
import sorami.tracking.visibility.FlightView;
import sorami.tracking.visibility.Identity;
import sorami.tracking.visibility.VisibleFlight;

/** Writes a flight in one file format, fix by fix, so that its length costs no memory. */
public interface Export {
  void write(VisibleFlight flight, ZoneId zone, OutputStream out) throws IOException;

  /** The aircraft's name where the viewer may see it, else its call sign or the flight's ID. */
  static String title(FlightView flight) {
    Identity identity = flight.identity();
    return identity != null && identity.name() != null
        ? identity.name()
        : requireNonNullElse(flight.callSign(), flight.id());
  }

  /** What to do with each fix. */
  interface FixWriter<E extends Exception> {
    void write(FixView fix) throws E;
  }

  static <E extends Exception> void eachFix(VisibleFlight flight, FixWriter<E> writer) throws E {
    for (Iterator<FixView> fixes = flight.fixes(flight.view().start()).iterator();
        fixes.hasNext(); ) {
      writer.write(fixes.next());
    }
  }
}
