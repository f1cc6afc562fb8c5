/** What the text formats share: lines, cells, dates and times. */
@NullMarked
package sorami.edge.decode.text;

import org.jspecify.annotations.NullMarked;
