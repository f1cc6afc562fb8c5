/** What has happened, kept in PostgreSQL. */
@NullMarked
package sorami.tracking.records;

import org.jspecify.annotations.NullMarked;
