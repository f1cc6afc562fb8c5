/** What happens when many beacons share one channel. */
@NullMarked
package sorami.radio.channel;

import org.jspecify.annotations.NullMarked;
