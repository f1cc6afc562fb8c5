/** Makes one track of each aircraft's live fixes. All plain functions of values. */
@NullMarked
package sorami.tracking.tracks.fusion;

import org.jspecify.annotations.NullMarked;
