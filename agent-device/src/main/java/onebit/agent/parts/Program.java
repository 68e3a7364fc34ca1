package onebit.agent.parts;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import onebit.config.Section;
import onebit.internal.agent.PartThread;

/** A part's {@code command} and {@code timeout}: a program and its arguments, run with no shell. */
final class Program {
    private static final Duration POLL = Duration.ofMillis(5);
    private static final int MAX_ERROR_BYTES = 1024;

    /** A move that is no longer wanted gets this long to end by itself, and then as long again to heed SIGTERM. */
    private static final Duration GRACE = Duration.ofMillis(500);

    private final List<String> words;
    private final Path folder;
    private final Duration timeout;

    Program(Section table) {
        if (table.has("command") && !table.isList("command")) {
            throw table.error(
                    "command", "command must be a list, as no shell splits it: [\"vcgencmd\", \"measure_temp\"].");
        }
        words = table.texts("command");
        if (words.isEmpty() || words.get(0).isBlank()) {
            throw table.error("command", "command must begin with the name of a program.");
        }
        if (words.stream().anyMatch(word -> word.indexOf('\0') >= 0)) {
            throw table.error("command", "command cannot hold the character U+0000.");
        }
        folder = table.file().toAbsolutePath().resolveSibling(".");
        timeout = PartKeys.duration(table, "timeout", "5s", "1ms", "1h");
    }

    List<String> words() {
        return words;
    }

    Path folder() {
        return folder;
    }

    Duration timeout() {
        return timeout;
    }

    /** Names the program alone, because an argument may be a secret. */
    String name() {
        return "command " + NumberInText.excerpt(words.get(0));
    }

    /** Runs a sensor's command, and returns its output up to one byte past the limit. An interrupt ends it. */
    byte[] output() throws IOException {
        return run(new ProcessBuilder(words), Errand.READING);
    }

    /**
     * Runs an actuator's command. An interrupt does not end it: it may be the safe action, taken as the node stops.
     *
     * @param heard whether the start of its output is to be returned
     * @param breakOff whether it is ended if the move is abandoned
     */
    byte[] perform(List<String> filledWords, boolean heard, boolean breakOff) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(filledWords)
                .redirectOutput(heard ? ProcessBuilder.Redirect.PIPE : ProcessBuilder.Redirect.DISCARD);
        return run(builder, breakOff ? Errand.MOVE : Errand.WHOLE_MOVE);
    }

    private byte[] run(ProcessBuilder builder, Errand errand) throws IOException {
        Process process = start(builder);
        long endNanos = System.nanoTime() + timeout.toNanos();
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        boolean interrupted = false;
        try (InputStream out = process.getInputStream();
                InputStream err = process.getErrorStream()) {
            process.getOutputStream().close();
            // Polling needs no threads, and does not wait for a child that outlives the program and keeps its pipes.
            for (boolean ended = false; !ended; ) {
                try {
                    ended = process.waitFor(POLL.toNanos(), TimeUnit.NANOSECONDS);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
                drain(out, output, NumberInText.MAX_BYTES + 1);
                drain(err, errors, MAX_ERROR_BYTES);
                if (errand == Errand.READING && output.size() > NumberInText.MAX_BYTES) {
                    kill(process);
                    return output.toByteArray();
                }
                if (!ended && errand == Errand.MOVE && PartThread.workIsAbandoned() && breakOff(process)) {
                    throw new InterruptedIOException("the " + name() + " was broken off for the safe action.");
                }
                if (interrupted && errand == Errand.READING) {
                    kill(process);
                    throw new InterruptedIOException("interrupted while waiting for the " + name() + ".");
                }
                if (!ended && System.nanoTime() - endNanos > 0) {
                    kill(process);
                    throw new IOException("the " + name() + " did not end within " + PartKeys.seconds(timeout)
                            + " and was stopped. Try it by hand, or raise timeout.");
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
        if (process.exitValue() != 0) {
            String said = errors.toString(StandardCharsets.UTF_8);
            throw new IOException("the " + name() + " ended with status " + process.exitValue()
                    + (said.isBlank() ? "" : ", saying " + NumberInText.excerpt(said)) + ". Try it by hand as the user "
                    + System.getProperty("user.name") + ".");
        }
        return output.toByteArray();
    }

    private Process start(ProcessBuilder builder) throws IOException {
        // Other locales write a decimal comma.
        builder.environment().put("LC_ALL", "C.UTF-8");
        try {
            return builder.directory(folder.toFile()).start();
        } catch (IOException e) {
            throw new IOException(
                    "the " + name() + " cannot be started. Check that it is installed and executable, and give each"
                            + " argument as an item of its own.",
                    e);
        }
    }

    /** Empties a pipe without blocking, and keeps what fits. */
    private static void drain(InputStream pipe, ByteArrayOutputStream kept, int limit) throws IOException {
        byte[] bytes = pipe.readNBytes(Math.min(pipe.available(), NumberInText.MAX_BYTES + 1));
        kept.write(bytes, 0, Math.min(bytes.length, limit - kept.size()));
    }

    /** Ends a program as gently as time allows, and returns false if it ended by itself. */
    private static boolean breakOff(Process process) {
        if (endsInTime(process)) {
            return false;
        }
        List<ProcessHandle> children = process.descendants().toList();
        process.toHandle().destroy();
        children.forEach(ProcessHandle::destroy);
        if (!endsInTime(process)) {
            kill(process);
        }
        children.forEach(ProcessHandle::destroyForcibly);
        return true;
    }

    private static boolean endsInTime(Process process) {
        try {
            return process.waitFor(GRACE.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    // A script's children go too, or a slow one could still move the actuator during a later round.
    private static void kill(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.toHandle().destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    private enum Errand {
        READING,
        MOVE,
        /** A move that is never broken off. */
        WHOLE_MOVE
    }
}
