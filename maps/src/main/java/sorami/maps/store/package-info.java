/** Keeps tiles, in the server's database or in a file that can be carried. */
@NullMarked
package sorami.maps.store;

import org.jspecify.annotations.NullMarked;
