package sorami.tracking.visibility;

import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import sorami.tracking.support.json.Outbound;

/**
 * Who an aircraft is. An unclaimed one has only its transmitters.
 *
 * @param authentication "unverified" if its Remote ID sent an authentication page
 * @param own whether it belongs to the viewer's organisation
 */
@Outbound
public record Identity(
    List<String> transmitters,
    @Nullable UUID aircraft,
    @Nullable String org,
    @Nullable String orgName,
    @Nullable String name,
    @Nullable String registration,
    @Nullable String serialNumber,
    @Nullable String contact,
    @Nullable String authentication,
    boolean own) {}
