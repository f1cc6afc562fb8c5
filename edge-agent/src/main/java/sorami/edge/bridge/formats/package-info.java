/** Other systems' formats. */
@NullMarked
package sorami.edge.bridge.formats;

import org.jspecify.annotations.NullMarked;
