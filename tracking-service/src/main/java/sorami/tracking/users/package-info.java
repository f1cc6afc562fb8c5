/** Lets an admin manage people and programs in Keycloak without leaving Sorami. */
@NullMarked
package sorami.tracking.users;

import org.jspecify.annotations.NullMarked;
