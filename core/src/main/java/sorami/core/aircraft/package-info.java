/** What identifies and describes an aircraft. */
@NullMarked
package sorami.core.aircraft;

import org.jspecify.annotations.NullMarked;
