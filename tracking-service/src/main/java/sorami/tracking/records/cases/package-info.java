/** Cases, as they are stored. */
@NullMarked
package sorami.tracking.records.cases;

import org.jspecify.annotations.NullMarked;
