/** Reads the lists of places and the boundaries that public bodies publish. */
@NullMarked
package sorami.tracking.files.places;

import org.jspecify.annotations.NullMarked;
