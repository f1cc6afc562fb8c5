/** Reads tables of places and heights as spreadsheets save them. */
@NullMarked
package sorami.maps.text;

import org.jspecify.annotations.NullMarked;
