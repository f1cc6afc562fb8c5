/** Named places: the bundled towns, the lists that users load, and the search among them. */
@NullMarked
package sorami.tracking.registry.gazetteer;

import org.jspecify.annotations.NullMarked;
