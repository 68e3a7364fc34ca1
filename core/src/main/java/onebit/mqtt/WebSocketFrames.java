package onebit.mqtt;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.SplittableRandom;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The client's end of an open WebSocket (RFC 6455, section 5), as two streams of bytes. MQTT's packets need not line up
 * with frames, so no frame is ever held whole, whatever size it claims. Paho's own holds each, and takes one more thread.
 */
final class WebSocketFrames {
    private static final int FINAL = 0x80;
    private static final int MASKED = 0x80;
    private static final int CONTINUATION = 0;
    private static final int BINARY = 2;
    private static final int CLOSE = FINAL | 8;
    private static final int PING = FINAL | 9;
    private static final int PONG = FINAL | 10;
    private static final int MAX_SHORT = 125;
    private static final int TWO_BYTES = 126;
    private static final int EIGHT_BYTES = 127;

    /** Some servers refuse long frames. */
    private static final int MAX_SENT = 16 << 10;

    private static final byte[] NORMAL_CLOSURE = {0x03, (byte) 0xE8};

    private final DataInputStream in;
    private final OutputStream out;
    private final ReentrantLock writing = new ReentrantLock();
    private final SplittableRandom masks = new SplittableRandom(new SecureRandom().nextLong());
    private long left;
    private boolean closeSent;

    WebSocketFrames(InputStream in, OutputStream out) {
        this.in = new DataInputStream(in);
        this.out = out;
    }

    /** Returns what the server sends. Reading it also answers pings, and a close. */
    InputStream input() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                if (length == 0) {
                    return 0;
                }
                while (left == 0) {
                    nextFrame();
                }
                int count = in.read(into, offset, (int) Math.min(length, left));
                left -= Math.max(0, count);
                return count;
            }
        };
    }

    /** Returns a stream that sends each write at once. */
    OutputStream output() {
        return new OutputStream() {
            @Override
            public void write(int one) throws IOException {
                write(new byte[] {(byte) one}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                for (int sent = 0; sent < length; sent += MAX_SENT) {
                    send(FINAL | BINARY, bytes, offset + sent, Math.min(MAX_SENT, length - sent));
                }
            }
        };
    }

    /** Tells the server that the client is going, unless a write is stuck. */
    void leave() throws IOException {
        if (writing.tryLock()) {
            try {
                send(CLOSE, NORMAL_CLOSURE, 0, NORMAL_CLOSURE.length);
            } finally {
                writing.unlock();
            }
        }
    }

    private void nextFrame() throws IOException {
        int kind = in.readUnsignedByte();
        int size = in.readUnsignedByte();
        long length = size == TWO_BYTES ? in.readUnsignedShort() : size == EIGHT_BYTES ? in.readLong() : size;
        boolean data = (kind & ~FINAL) == BINARY || (kind & ~FINAL) == CONTINUATION;
        boolean control = (kind == CLOSE || kind == PING || kind == PONG) && size <= MAX_SHORT;
        if ((size & MASKED) != 0 || length < 0 || !(data || control)) {
            throw new WrongServerException("its WebSocket does not carry MQTT. Check the path in the url.", false);
        }
        if (data) {
            left = length;
            return;
        }
        byte[] body = new byte[size];
        in.readFully(body);
        if (kind == PING) {
            send(PONG, body, 0, size);
        } else if (kind == CLOSE) {
            leave();
            throw new EOFException("the server closed the WebSocket");
        }
    }

    private void send(int kind, byte[] bytes, int offset, int length) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(8 + length).put((byte) kind);
        if (length <= MAX_SHORT) {
            frame.put((byte) (MASKED | length));
        } else {
            frame.put((byte) (MASKED | TWO_BYTES)).putShort((short) length);
        }
        writing.lock();
        try {
            int mask = frame.position();
            int body = frame.putInt(masks.nextInt()).position();
            byte[] whole = frame.array();
            for (int i = 0; i < length; i++) {
                whole[body + i] = (byte) (bytes[offset + i] ^ whole[mask + (i & 3)]);
            }
            if (!closeSent) {
                closeSent = kind == CLOSE;
                out.write(whole, 0, body + length);
            }
        } finally {
            writing.unlock();
        }
    }
}
