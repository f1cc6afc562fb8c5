/** Carries the formats to their readers, each on a thread of its own. */
@NullMarked
package sorami.edge.bridge.outputs;

import org.jspecify.annotations.NullMarked;
