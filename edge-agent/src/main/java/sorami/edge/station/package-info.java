/** Keeps a station's inputs running. */
@NullMarked
package sorami.edge.station;

import org.jspecify.annotations.NullMarked;
