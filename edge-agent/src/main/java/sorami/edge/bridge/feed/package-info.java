/** Signs in, and follows the server's live feed as any viewer does. */
@NullMarked
package sorami.edge.bridge.feed;

import org.jspecify.annotations.NullMarked;
