package onebit.mqtt;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** As much of a broker as a link needs to connect and publish short messages, with faults to choose. */
final class PickyServer implements AutoCloseable {
    /** Each payload that it took, with " retained" after it if it was. */
    final List<String> taken = new CopyOnWriteArrayList<>();

    final AtomicInteger connectionsToDrop = new AtomicInteger();
    volatile boolean dropsRetainedMessages;
    volatile boolean silent;
    volatile byte refusal;

    private final ServerSocket server = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
    private final List<Socket> clients = new CopyOnWriteArrayList<>();

    PickyServer() throws IOException {
        spawn(() -> {
            while (true) {
                Socket client = server.accept();
                clients.add(client);
                spawn(() -> serve(client));
            }
        });
    }

    String url() {
        return "mqtt://127.0.0.1:" + server.getLocalPort();
    }

    void dropAll() throws IOException {
        for (Socket client : clients) {
            client.close();
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        dropAll();
    }

    private void serve(Socket client) throws IOException {
        try (client) {
            DataInputStream in = new DataInputStream(client.getInputStream());
            OutputStream out = client.getOutputStream();
            while (true) {
                int kind = in.readUnsignedByte();
                byte[] body = in.readNBytes(in.readUnsignedByte());
                boolean retained = kind >> 4 == 3 && (kind & 1) != 0;
                if ((kind == 0x10 && connectionsToDrop.getAndDecrement() > 0) || (retained && dropsRetainedMessages)) {
                    return;
                }
                if (!silent) {
                    out.write(answer(kind, body, retained));
                }
            }
        }
    }

    private byte[] answer(int kind, byte[] body, boolean retained) {
        if (kind >> 4 == 3) {
            int id = 2 + body[1];
            int start = (kind & 6) == 0 ? id : id + 2;
            taken.add(new String(body, start, body.length - start, StandardCharsets.UTF_8)
                    + (retained ? " retained" : ""));
            return start == id ? new byte[0] : new byte[] {0x40, 2, body[id], body[id + 1]};
        }
        return switch (kind) {
            case 0x10 -> new byte[] {0x20, 2, 0, refusal};
            case 0xA2 -> new byte[] {(byte) 0xB0, 2, body[0], body[1]};
            case 0xC0 -> new byte[] {(byte) 0xD0, 0};
            default -> new byte[0];
        };
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void spawn(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // That is how each of these threads ends.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
