/** The commands of the one-machine distribution. */
@NullMarked
package sorami.standalone.cli;

import org.jspecify.annotations.NullMarked;
