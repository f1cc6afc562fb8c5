/** The station's CSV log, as the prototype writes it and as spreadsheets save it. */
@NullMarked
package sorami.edge.decode.log;

import org.jspecify.annotations.NullMarked;
