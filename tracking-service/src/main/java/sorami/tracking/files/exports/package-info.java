/** Writes a flight as CSV, GeoJSON, KML or GPX. */
@NullMarked
package sorami.tracking.files.exports;

import org.jspecify.annotations.NullMarked;
