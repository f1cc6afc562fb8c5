/** The Kafka Streams shell around fusion and the alert rules. */
@NullMarked
package sorami.tracking.pipeline;

import org.jspecify.annotations.NullMarked;
