/** Who a viewer is, and which log-ins have been ended. */
@NullMarked
package sorami.tracking.registry.accounts;

import org.jspecify.annotations.NullMarked;
