package onebit.internal.broker;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Writes the fields of one MQTT packet. */
final class PacketDraft {
    private final ByteArrayOutputStream body = new ByteArrayOutputStream();

    PacketDraft u8(int value) {
        body.write(value);
        return this;
    }

    PacketDraft u16(int value) {
        return u8(value >> 8).u8(value);
    }

    PacketDraft text(String text) {
        byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
        u16(utf8.length).body.writeBytes(utf8);
        return this;
    }

    /** Adds MQTT 5's properties, after their length. */
    PacketDraft properties(ByteBuffer properties) {
        byte[] bytes = new byte[properties.remaining()];
        properties.duplicate().get(bytes);
        length(bytes.length).body.writeBytes(bytes);
        return this;
    }

    ByteBuffer fields() {
        return ByteBuffer.wrap(body.toByteArray());
    }

    /** Returns the packet with this first byte, up to a payload of {@code following} bytes that is sent after it. */
    ByteBuffer packet(int first, int following) {
        PacketDraft whole = new PacketDraft().u8(first).length(body.size() + following);
        whole.body.writeBytes(body.toByteArray());
        return whole.fields();
    }

    private PacketDraft length(int length) {
        return length < 0x80 ? u8(length) : u8(length | 0x80).length(length >> 7);
    }
}
