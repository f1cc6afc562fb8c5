/** How each part of the platform is set up and run on one machine. */
@NullMarked
package sorami.standalone.parts;

import org.jspecify.annotations.NullMarked;
