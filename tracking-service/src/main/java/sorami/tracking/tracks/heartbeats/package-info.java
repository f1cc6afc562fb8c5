/**
 * Whether stations, their inputs and the streams are alive, which tells a silent aircraft from a
 * stopped platform.
 */
@NullMarked
package sorami.tracking.tracks.heartbeats;

import org.jspecify.annotations.NullMarked;
