/** Checks the audit log without the service's help. */
@NullMarked
package sorami.standalone.audit;

import org.jspecify.annotations.NullMarked;
