/** Alerts once they are raised: those active now, and the stored record. */
@NullMarked
package sorami.tracking.alertlog;

import org.jspecify.annotations.NullMarked;
