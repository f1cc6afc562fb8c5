/** What is done about a server clock that is wrong or has been set. */
@NullMarked
package sorami.tracking.operations.clock;

import org.jspecify.annotations.NullMarked;
