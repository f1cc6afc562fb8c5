/** Downloads the areas that an admin has asked for. */
@NullMarked
package sorami.tracking.operations.areas;

import org.jspecify.annotations.NullMarked;
