/** The height of the ground at a point, from the finest model that has it. */
@NullMarked
package sorami.maps.ground;

import org.jspecify.annotations.NullMarked;
