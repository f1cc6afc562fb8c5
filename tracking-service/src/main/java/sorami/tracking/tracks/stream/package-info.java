/** The Kafka Streams shell around fusion and the alert rules. */
@NullMarked
package sorami.tracking.tracks.stream;

import org.jspecify.annotations.NullMarked;
