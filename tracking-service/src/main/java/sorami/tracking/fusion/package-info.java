/** Makes one track of each aircraft's live fixes. */
@NullMarked
package sorami.tracking.fusion;

import org.jspecify.annotations.NullMarked;
