/** The edge agent's commands. */
@NullMarked
package sorami.edge.cli;

import org.jspecify.annotations.NullMarked;
