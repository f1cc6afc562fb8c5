/** ASTM F3411 Remote ID, and the captures and serial lines that carry it. */
@NullMarked
package sorami.edge.decode.remoteid;

import org.jspecify.annotations.NullMarked;
