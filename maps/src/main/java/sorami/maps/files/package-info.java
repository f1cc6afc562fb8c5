/** Reads the map and terrain files that people bring. */
@NullMarked
package sorami.maps.files;

import org.jspecify.annotations.NullMarked;
