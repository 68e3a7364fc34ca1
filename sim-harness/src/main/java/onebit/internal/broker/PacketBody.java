package onebit.internal.broker;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Reads the fields of one MQTT packet. Whatever is malformed or cut short is an {@link IOException}. */
final class PacketBody {
    private final ByteBuffer bytes;

    PacketBody(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    boolean hasMore() {
        return bytes.hasRemaining();
    }

    int u8() throws IOException {
        return slice(1).get() & 0xFF;
    }

    int u16() throws IOException {
        return slice(2).getShort() & 0xFFFF;
    }

    ByteBuffer binary() throws IOException {
        return slice(u16());
    }

    String text() throws IOException {
        return StandardCharsets.UTF_8.newDecoder().decode(binary()).toString();
    }

    /** Returns MQTT 5's properties, without their length. */
    ByteBuffer properties() throws IOException {
        int length = 0;
        for (int shift = 0; shift < 28; shift += 7) {
            int digit = u8();
            length |= (digit & 0x7F) << shift;
            if (digit < 0x80) {
                return slice(length);
            }
        }
        throw new ProtocolException("a length has more than four bytes");
    }

    ByteBuffer rest() throws IOException {
        return slice(bytes.remaining());
    }

    private ByteBuffer slice(int count) throws IOException {
        if (count > bytes.remaining()) {
            throw new ProtocolException("a packet is cut short");
        }
        ByteBuffer part = bytes.slice(bytes.position(), count);
        bytes.position(bytes.position() + count);
        return part;
    }
}
