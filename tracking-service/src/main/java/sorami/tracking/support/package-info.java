/** Parts that know nothing of the other packages. */
@NullMarked
package sorami.tracking.support;

import org.jspecify.annotations.NullMarked;
