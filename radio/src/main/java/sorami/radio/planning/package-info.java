/**
 * The questions of radio planning. The command line and the API both ask them through {@link
 * sorami.radio.planning.Question}.
 */
@NullMarked
package sorami.radio.planning;

import org.jspecify.annotations.NullMarked;
