/**
 * The platform's own state: the System page's figures, the notices for all users, and their
 * metrics.
 */
@NullMarked
package sorami.tracking.operations.health;

import org.jspecify.annotations.NullMarked;
