/** The rules that make fixes of receptions. */
@NullMarked
package sorami.core.fix;

import org.jspecify.annotations.NullMarked;
