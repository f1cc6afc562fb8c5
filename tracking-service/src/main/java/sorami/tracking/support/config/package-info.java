/** The service's configuration, which is read from the environment at its start. */
@NullMarked
package sorami.tracking.support.config;

import org.jspecify.annotations.NullMarked;
