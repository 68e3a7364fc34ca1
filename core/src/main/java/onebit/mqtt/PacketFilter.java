package onebit.mqtt;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * Passes on a stream of MQTT packets, less the messages, which it hands over itself. So Paho never sees what a stranger
 * wrote: it would let any size into the heap, and hang up on legal topics, such as one with an emoji.
 */
final class PacketFilter extends InputStream {
    private static final int MAX_HEADER_BYTES = 5;
    private static final int PUBLISH = 0x30;
    private static final int PINGRESP = 0xD0;
    private static final int TYPE = 0xF0;
    private static final int QOS = 0x06;
    private static final int RETAIN = 0x01;
    private static final int SKIP_BYTES = 16 << 10;

    private final DataInputStream in;
    private final int maxPayloadBytes;
    private final Sink sink;
    private final byte[] single = new byte[1];

    /** What is passed on next: a packet's header, or the whole of a stand-in. */
    private final byte[] head = new byte[MAX_HEADER_BYTES + 2];

    private int headSize;
    private int headSent;
    private int bodyLeft;

    /** Is called on the thread that reads. */
    interface Sink {
        /** Takes a message. A payload above the limit is cut one byte past it. */
        void message(String topic, byte[] payload, boolean retained);

        /** Notes that bytes came which are not passed on. */
        void heard(int bytes);

        /** Takes the answer to a ping, or returns false to have it passed on. */
        default boolean pong() {
            return false;
        }
    }

    PacketFilter(InputStream in, int maxPayloadBytes, Sink sink) {
        this.in = new DataInputStream(in);
        this.maxPayloadBytes = maxPayloadBytes;
        this.sink = sink;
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
        try {
            while (headSent == headSize && bodyLeft == 0) {
                nextPacket();
            }
        } catch (EOFException e) {
            return -1;
        }
        if (headSent < headSize) {
            into[offset] = head[headSent++];
            return 1;
        }
        int count = in.read(into, offset, Math.min(length, bodyLeft));
        bodyLeft -= Math.max(0, count);
        return count;
    }

    private void nextPacket() throws IOException {
        int size = 0;
        int length = 0;
        int next;
        do {
            next = in.readUnsignedByte();
            if (size == MAX_HEADER_BYTES) {
                throw notMqtt();
            }
            length |= size == 0 ? 0 : (next & 0x7F) << (7 * (size - 1));
            head[size++] = (byte) next;
        } while (size == 1 || next >= 0x80);
        if ((head[0] & TYPE) == PUBLISH) {
            takeMessage(length);
        } else if (head[0] == 'H' && length == 'T') {
            throw new WrongServerException(
                    "it answered as a web server. For WebSockets, begin the url with ws:// or wss://.", true);
        } else if ((head[0] & TYPE) == PINGRESP && length == 0 && sink.pong()) {
            sink.heard(size);
        } else if (length > maxPayloadBytes) {
            throw notMqtt();
        } else {
            headSize = size;
            headSent = 0;
            bodyLeft = length;
        }
    }

    private void takeMessage(int length) throws IOException {
        int idBytes = (head[0] & QOS) == 0 ? 0 : 2;
        int topicBytes = length < 2 ? 0 : in.readUnsignedShort();
        int payloadBytes = length - 2 - topicBytes - idBytes;
        if (payloadBytes < 0) {
            throw notMqtt();
        }
        String topic = new String(bytes(topicBytes), StandardCharsets.UTF_8);
        int id = idBytes == 0 ? 0 : in.readUnsignedShort();
        byte[] payload = bytes(Math.min(payloadBytes, maxPayloadBytes + 1));
        sink.heard(length);
        skipRest(payloadBytes - payload.length);
        sink.message(topic, payload, (head[0] & RETAIN) != 0);
        if (idBytes > 0) {
            // All subscriptions are at QoS 0. If a broker wants an ack even so, Paho gives it for an empty stand-in.
            byte[] standIn = {head[0], 5, 0, 1, '-', (byte) (id >> 8), (byte) id};
            System.arraycopy(standIn, 0, head, 0, standIn.length);
            headSize = standIn.length;
            headSent = 0;
        }
    }

    private byte[] bytes(int count) throws IOException {
        byte[] bytes = new byte[count];
        in.readFully(bytes);
        return bytes;
    }

    /** A huge message may take longer than the keep-alive, whose answer waits behind it. */
    private void skipRest(int count) throws IOException {
        if (count > 0) {
            byte[] waste = new byte[SKIP_BYTES];
            for (int left = count; left > 0; left -= SKIP_BYTES) {
                in.readFully(waste, 0, Math.min(left, SKIP_BYTES));
                sink.heard(Math.min(left, SKIP_BYTES));
            }
        }
    }

    private static IOException notMqtt() {
        return new IOException("the broker sent something that is not MQTT");
    }
}
