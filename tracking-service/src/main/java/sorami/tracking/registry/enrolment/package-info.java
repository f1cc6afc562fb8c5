/** Stations' credentials: their keys, and their accounts and quotas on the broker. */
@NullMarked
package sorami.tracking.registry.enrolment;

import org.jspecify.annotations.NullMarked;
