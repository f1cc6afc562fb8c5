/** Keeps the disks from filling: measures them, trims Kafka and holds stations back. */
@NullMarked
package sorami.tracking.operations.disk;

import org.jspecify.annotations.NullMarked;
