package onebit.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Passes on a stream of MQTT packets, less those above a size and less the messages at QoS 0, which it hands over itself.
 * All subscriptions are QoS 0, so neither kind needs an ack.
 */
final class PacketFilter extends InputStream {
    private static final int MAX_HEADER_BYTES = 5;
    private static final int PUBLISH = 0x30;
    private static final int TYPE_AND_QOS = 0xF6;

    private final InputStream in;
    private final int maxBytes;
    private final Runnable onOversized;
    private final Sink messages;
    private final byte[] header = new byte[MAX_HEADER_BYTES];
    private final byte[] single = new byte[1];
    private int headerSize;
    private int headerSent;
    private int bodyLeft;

    /** Takes whole packets, on the thread that reads. */
    @FunctionalInterface
    interface Sink {
        void accept(byte[] packet) throws IOException;
    }

    PacketFilter(InputStream in, int maxBytes, Runnable onOversized, Sink messages) {
        this.in = in;
        this.maxBytes = maxBytes;
        this.onOversized = onOversized;
        this.messages = messages;
    }

    @Override
    public int read() throws IOException {
        return read(single, 0, 1) < 0 ? -1 : single[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        if (headerSent == headerSize && bodyLeft == 0 && !nextPacket()) {
            return -1;
        }
        if (headerSent < headerSize) {
            into[offset] = header[headerSent++];
            return 1;
        }
        int count = in.read(into, offset, Math.min(length, bodyLeft));
        bodyLeft -= Math.max(0, count);
        return count;
    }

    private boolean nextPacket() throws IOException {
        while (true) {
            int size = 0;
            int length = 0;
            int next;
            do {
                next = in.read();
                if (next < 0) {
                    return false;
                }
                if (size == MAX_HEADER_BYTES) {
                    throw new IOException("the broker sent something that is not MQTT");
                }
                length |= size == 0 ? 0 : (next & 0x7F) << (7 * (size - 1));
                header[size++] = (byte) next;
            } while (size == 1 || next >= 0x80);
            if (length > maxBytes) {
                in.skipNBytes(length);
                onOversized.run();
            } else if ((header[0] & TYPE_AND_QOS) == PUBLISH) {
                byte[] packet = Arrays.copyOf(header, size + length);
                if (in.readNBytes(packet, size, length) < length) {
                    return false;
                }
                messages.accept(packet);
            } else {
                headerSize = size;
                headerSent = 0;
                bodyLeft = length;
                return true;
            }
        }
    }
}
