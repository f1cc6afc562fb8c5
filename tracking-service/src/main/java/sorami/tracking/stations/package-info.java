/** Enrols stations and withdraws their credentials. */
@NullMarked
package sorami.tracking.stations;

import org.jspecify.annotations.NullMarked;
