/** How the dashboard's files are served. */
@NullMarked
package sorami.tracking.pages;

import org.jspecify.annotations.NullMarked;
