package sorami.tracking.visibility;

import sorami.tracking.support.json.Outbound;

/** The answer to an identification. It is given once; asking again makes another audit entry. */
@Outbound
public record Identified(Identity identity, Evidence evidence) {}
