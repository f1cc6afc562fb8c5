package sorami.tracking.support.clock;

import java.time.Duration;

/** The event that the wall clock has been set forward, or back if the time is negative. */
public record ClockStep(Duration by) {}
