/** The routes for past flights, and the file formats that they download in. */
@NullMarked
package sorami.tracking.flights;

import org.jspecify.annotations.NullMarked;
