/** Who is asking and how often, {@code /me} and {@code /logout}. */
@NullMarked
package sorami.tracking.api.login;

import org.jspecify.annotations.NullMarked;
