package sorami.edge.decode.remoteid;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * One radio frame's Remote ID content.
 *
 * @param address the sender's MAC address in hexadecimal, or empty if the receiver does not say
 * @param payload one message or a pack of them
 */
public record Advert(String address, @Nullable Integer rssiDbm, ByteBuffer payload) {}
