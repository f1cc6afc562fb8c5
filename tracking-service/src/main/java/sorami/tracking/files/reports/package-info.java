/** What each report and list holds. */
@NullMarked
package sorami.tracking.files.reports;

import org.jspecify.annotations.NullMarked;
