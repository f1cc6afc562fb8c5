/**
 * What users have entered: organisations, places, aircraft, zones, grants, stations and the admin's
 * settings.
 */
@NullMarked
package sorami.tracking.registry;

import org.jspecify.annotations.NullMarked;
