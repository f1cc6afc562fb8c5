/** Why a request is refused, by code; and how a failure is put in the log. */
@NullMarked
package sorami.tracking.support.errors;

import org.jspecify.annotations.NullMarked;
