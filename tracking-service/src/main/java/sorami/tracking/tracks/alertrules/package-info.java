/**
 * The rules that raise alerts, and the book that gives them hysteresis. All plain functions of
 * values.
 */
@NullMarked
package sorami.tracking.tracks.alertrules;

import org.jspecify.annotations.NullMarked;
