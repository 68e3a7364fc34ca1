package onebit.internal.world.program;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import onebit.config.Printable;

/** Keeps the end of what a program writes to standard error, so that it never waits for a reader. */
final class LastWords {
    private static final int BYTES = 2048;
    private static final int LINES = 6;
    private static final long DRAIN_MILLIS = 1000;

    private final byte[] tail = new byte[BYTES];
    private final Thread reader;
    private int length;

    LastWords(InputStream stream) {
        reader = new Thread(() -> drain(stream), "world's errors");
        reader.setDaemon(true);
        reader.start();
    }

    /** Returns the last lines, safe to print. Call it once the program has ended. */
    List<String> lines() {
        try {
            reader.join(DRAIN_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        List<String> all = text().lines()
                .filter(line -> !line.isBlank())
                .map(Printable::of)
                .toList();
        return all.subList(Math.max(0, all.size() - LINES), all.size());
    }

    private synchronized String text() {
        return new String(tail, 0, length, StandardCharsets.UTF_8);
    }

    private void drain(InputStream stream) {
        byte[] chunk = new byte[BYTES];
        try (stream) {
            for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
                keep(chunk, count);
            }
        } catch (IOException closed) {
            // What came before is all there is.
        }
    }

    private synchronized void keep(byte[] chunk, int count) {
        int kept = Math.min(length, BYTES - count);
        System.arraycopy(tail, length - kept, tail, 0, kept);
        System.arraycopy(chunk, 0, tail, kept, count);
        length = kept + count;
    }
}
