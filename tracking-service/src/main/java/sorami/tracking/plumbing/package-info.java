/** Thin shells around Kafka, SQL, threads and the clock. */
@NullMarked
package sorami.tracking.plumbing;

import org.jspecify.annotations.NullMarked;
