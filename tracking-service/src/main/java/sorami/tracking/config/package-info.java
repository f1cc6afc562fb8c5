/** The service's settings. */
@NullMarked
package sorami.tracking.config;

import org.jspecify.annotations.NullMarked;
