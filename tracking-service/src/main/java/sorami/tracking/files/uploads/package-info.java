/** What users send as map files: JSON, XML, Shapefiles, and zips of them. */
@NullMarked
package sorami.tracking.files.uploads;

import org.jspecify.annotations.NullMarked;
