/** What the parts of the platform agree on in Kafka: topics, keys and envelopes. */
@NullMarked
package sorami.core.wire;

import org.jspecify.annotations.NullMarked;
