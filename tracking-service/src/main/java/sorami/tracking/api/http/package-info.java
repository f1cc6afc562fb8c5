/**
 * What all endpoints share: problem documents, paging, limits, headers, and the guard on what may
 * be serialised.
 */
@NullMarked
package sorami.tracking.api.http;

import org.jspecify.annotations.NullMarked;
