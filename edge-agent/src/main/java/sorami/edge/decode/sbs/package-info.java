/** BaseStation lines, which readsb and dump1090 serve on port 30003. */
@NullMarked
package sorami.edge.decode.sbs;

import org.jspecify.annotations.NullMarked;
