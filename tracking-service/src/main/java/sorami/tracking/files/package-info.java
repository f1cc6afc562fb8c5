/** The files that users upload and download. */
@NullMarked
package sorami.tracking.files;

import org.jspecify.annotations.NullMarked;
