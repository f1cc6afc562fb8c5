/** What people read in their own language: words, tables, workbooks and printed pages. */
@NullMarked
package sorami.tracking.files.paper;

import org.jspecify.annotations.NullMarked;
