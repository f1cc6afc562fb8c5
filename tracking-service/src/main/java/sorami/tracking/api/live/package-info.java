/** The live feed: {@code /live} and {@code /feed.csv}. */
@NullMarked
package sorami.tracking.api.live;

import org.jspecify.annotations.NullMarked;
