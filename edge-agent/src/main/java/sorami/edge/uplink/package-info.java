/** Carries receptions to Kafka. */
@NullMarked
package sorami.edge.uplink;

import org.jspecify.annotations.NullMarked;
