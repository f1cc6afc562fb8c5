/** Reads a list of aircraft from CSV. */
@NullMarked
package sorami.tracking.files.fleet;

import org.jspecify.annotations.NullMarked;
