/**
 * Completes the OpenAPI document that Quarkus makes of the resources, when the service is built.
 */
@NullMarked
package sorami.tracking.api.openapi;

import org.jspecify.annotations.NullMarked;
