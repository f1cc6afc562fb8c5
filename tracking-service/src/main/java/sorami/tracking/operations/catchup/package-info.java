/** Measures how far the map and history are behind, and fills in what the streams passed over. */
@NullMarked
package sorami.tracking.operations.catchup;

import org.jspecify.annotations.NullMarked;
