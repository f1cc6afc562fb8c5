/** {@code ./sorami dev}: a demo whose two services run from a checkout's source. */
@NullMarked
package sorami.standalone.dev;

import org.jspecify.annotations.NullMarked;
