/** Reports to print or to open in a spreadsheet. */
@NullMarked
package sorami.tracking.api.reports;

import org.jspecify.annotations.NullMarked;
