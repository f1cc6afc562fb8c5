/** Lists as workbooks. */
@NullMarked
package sorami.tracking.api.sheets;

import org.jspecify.annotations.NullMarked;
