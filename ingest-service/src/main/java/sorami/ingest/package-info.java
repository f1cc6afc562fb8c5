/** Authenticates, validates and deduplicates what stations send. */
@NullMarked
package sorami.ingest;

import org.jspecify.annotations.NullMarked;
