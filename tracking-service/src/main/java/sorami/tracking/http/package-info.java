/**
 * What all routes share: errors, paging, checks of input, and the guard on what may be serialised.
 */
@NullMarked
package sorami.tracking.http;

import org.jspecify.annotations.NullMarked;
