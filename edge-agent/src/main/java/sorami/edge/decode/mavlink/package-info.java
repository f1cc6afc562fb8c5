/** MAVLink 1 and 2, as a stream or a .tlog. */
@NullMarked
package sorami.edge.decode.mavlink;

import org.jspecify.annotations.NullMarked;
