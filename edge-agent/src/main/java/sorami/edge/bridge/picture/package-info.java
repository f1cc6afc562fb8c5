/** What one viewer sees, as the live feed has told it. */
@NullMarked
package sorami.edge.bridge.picture;

import org.jspecify.annotations.NullMarked;
