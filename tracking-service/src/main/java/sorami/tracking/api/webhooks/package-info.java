/** {@code /webhooks}, and the sending of alerts to other systems. */
@NullMarked
package sorami.tracking.api.webhooks;

import org.jspecify.annotations.NullMarked;
