/** Starts the parts in order and keeps them running. */
@NullMarked
package sorami.standalone.platform;

import org.jspecify.annotations.NullMarked;
