/** The files of an installation and of an instance's data directory. */
@NullMarked
package sorami.standalone.data;

import org.jspecify.annotations.NullMarked;
