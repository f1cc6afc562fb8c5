/** Finds places by name, and keeps the lists that they come from. */
@NullMarked
package sorami.tracking.api.gazetteer;

import org.jspecify.annotations.NullMarked;
