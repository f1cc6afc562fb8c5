/** Planned routes, and the file formats that they are uploaded in. */
@NullMarked
package sorami.tracking.routes;

import org.jspecify.annotations.NullMarked;
