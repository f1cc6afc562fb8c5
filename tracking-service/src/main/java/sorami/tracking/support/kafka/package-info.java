/**
 * Kafka's clients, and the three ways to read a topic: follow it, share it in a group, or copy it
 * to the database.
 */
@NullMarked
package sorami.tracking.support.kafka;

import org.jspecify.annotations.NullMarked;
