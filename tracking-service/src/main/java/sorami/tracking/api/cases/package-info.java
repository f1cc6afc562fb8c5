/** Cases, and what an authority does within one. */
@NullMarked
package sorami.tracking.api.cases;

import org.jspecify.annotations.NullMarked;
