/** Text as people's tools save it. */
@NullMarked
package sorami.core.text;

import org.jspecify.annotations.NullMarked;
