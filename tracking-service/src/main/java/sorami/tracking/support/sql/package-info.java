/** Plain SQL on the connection pool. */
@NullMarked
package sorami.tracking.support.sql;

import org.jspecify.annotations.NullMarked;
