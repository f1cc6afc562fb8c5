/** Starts, watches and stops child processes. */
@NullMarked
package sorami.standalone.process;

import org.jspecify.annotations.NullMarked;
