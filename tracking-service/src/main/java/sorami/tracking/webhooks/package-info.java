/** Sends alerts to other systems. */
@NullMarked
package sorami.tracking.webhooks;

import org.jspecify.annotations.NullMarked;
