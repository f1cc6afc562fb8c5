/** {@code /users}, and the calls to Keycloak behind it. */
@NullMarked
package sorami.tracking.api.users;

import org.jspecify.annotations.NullMarked;
