/** Receivers that report Remote ID as JSON. */
@NullMarked
package sorami.edge.decode.json;

import org.jspecify.annotations.NullMarked;
