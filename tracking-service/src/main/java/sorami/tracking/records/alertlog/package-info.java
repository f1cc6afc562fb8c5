/** Alerts in PostgreSQL, with who has acknowledged them. */
@NullMarked
package sorami.tracking.records.alertlog;

import org.jspecify.annotations.NullMarked;
