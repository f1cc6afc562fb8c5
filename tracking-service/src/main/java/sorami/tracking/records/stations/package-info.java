/** Where each station was, so that what it says it heard can be checked afterwards. */
@NullMarked
package sorami.tracking.records.stations;

import org.jspecify.annotations.NullMarked;
