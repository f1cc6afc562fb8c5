/**
 * The demo's accounts and simulated traffic. They enter the platform by the same doors as real
 * ones.
 */
@NullMarked
package sorami.standalone.demo;

import org.jspecify.annotations.NullMarked;
