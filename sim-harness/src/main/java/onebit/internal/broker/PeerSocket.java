package onebit.internal.broker;

import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** A client's socket: it cuts what arrives into packets, and keeps what is to be sent until the client takes it. */
final class PeerSocket {
    /** As for the Mosquitto that {@code fleet build} configures: Zigbee2MQTT describes its network in single messages. */
    static final int MAX_PACKET_BYTES = 16 << 20;

    private static final long MAX_UNSENT_BYTES = 64L << 20;

    /** What a waiting piece costs beside its bytes. */
    private static final int PIECE_OVERHEAD = 100;

    private final SelectionKey key;
    private final SocketChannel channel;
    private final Deque<ByteBuffer> unsent = new ArrayDeque<>();
    private long unsentBytes;
    private int first = -1;
    private int length;
    private int shift;
    private @Nullable ByteBuffer body;

    /** Takes whole packets. */
    interface Receiver {
        void packet(int first, PacketBody body) throws IOException;
    }

    PeerSocket(SelectionKey key) {
        this.key = key;
        channel = (SocketChannel) key.channel();
    }

    /** Reads what has come, through a buffer that all sockets share. */
    void read(ByteBuffer scratch, Receiver receiver) throws IOException {
        if (channel.read(scratch.clear()) < 0) {
            throw new EOFException();
        }
        scratch.flip();
        while (scratch.hasRemaining() && channel.isOpen()) {
            if (body == null) {
                readHeader(scratch.get() & 0xFF);
            }
            ByteBuffer filling = body;
            if (filling != null) {
                int count = Math.min(filling.remaining(), scratch.remaining());
                filling.put(scratch.slice(scratch.position(), count));
                scratch.position(scratch.position() + count);
                if (!filling.hasRemaining()) {
                    int type = first;
                    first = -1;
                    body = null;
                    receiver.packet(type, new PacketBody(filling.flip()));
                }
            }
        }
    }

    void send(ByteBuffer piece) {
        unsentBytes += piece.remaining() + PIECE_OVERHEAD;
        unsent.add(piece.duplicate());
    }

    boolean idle() {
        return unsent.isEmpty();
    }

    /** Writes as much as the client takes now. */
    void flush(ByteBuffer scratch) throws IOException {
        while (!unsent.isEmpty()) {
            scratch.clear();
            for (ByteBuffer piece : unsent) {
                scratch.put(piece.slice(piece.position(), Math.min(piece.remaining(), scratch.remaining())));
                if (!scratch.hasRemaining()) {
                    break;
                }
            }
            forget(channel.write(scratch.flip()));
            if (scratch.hasRemaining()) {
                break;
            }
        }
        if (unsentBytes > MAX_UNSENT_BYTES) {
            throw new ProtocolException("it does not read what it has subscribed to");
        }
        key.interestOps(SelectionKey.OP_READ | (unsent.isEmpty() ? 0 : SelectionKey.OP_WRITE));
    }

    /** Tells the client that no more will come. Closing at once could make its system discard what it has yet to read. */
    void finish() throws IOException {
        channel.shutdownOutput();
    }

    void close() {
        try {
            channel.close();
        } catch (IOException e) {
            Logger.debug(e, "closing a client's socket");
        }
    }

    private void forget(int written) {
        unsentBytes -= written;
        int left = written;
        while (!unsent.isEmpty() && unsent.getFirst().remaining() <= left) {
            left -= unsent.removeFirst().remaining();
            unsentBytes -= PIECE_OVERHEAD;
        }
        if (left > 0) {
            unsent.getFirst().position(unsent.getFirst().position() + left);
        }
    }

    private void readHeader(int next) throws IOException {
        if (first < 0) {
            first = next;
            length = 0;
            shift = 0;
            return;
        }
        length |= (next & 0x7F) << shift;
        shift += 7;
        if (length > MAX_PACKET_BYTES || (next >= 0x80 && shift == 28)) {
            throw new ProtocolException("it sent a packet of more than " + (MAX_PACKET_BYTES >> 20) + " MiB");
        }
        if (next < 0x80) {
            body = ByteBuffer.allocate(length);
        }
    }
}
