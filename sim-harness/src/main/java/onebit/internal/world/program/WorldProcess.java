package onebit.internal.world.program;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import onebit.config.Printable;
import onebit.config.RunFailedException;
import onebit.internal.text.NumberWords;

/** A running world, and the lines to and from it. Another thread works the pipes, so that no wait is without a limit. */
final class WorldProcess implements AutoCloseable {
    static final int MAX_LINE_BYTES = 16 << 20;

    private static final String ONE_LINE = " Write one line for each request, and all else to standard error.";
    private static final Duration TIME_TO_DIE = Duration.ofSeconds(2);

    private final WorldCommand command;
    private final Process process;
    private final LastWords lastWords;
    private final InputStream output;
    private final ExecutorService pipes = Executors.newSingleThreadExecutor(task -> {
        Thread thread = new Thread(task, "world's pipes");
        thread.setDaemon(true);
        return thread;
    });
    private final byte[] chunk = new byte[1 << 14];
    private int next;
    private int filled;
    private long lines;

    WorldProcess(WorldCommand command, long seed) {
        this.command = command;
        try {
            process = ProcessFamily.start(command.command(), command.folder(), "ONEBIT_SEED", Long.toString(seed));
        } catch (IOException e) {
            throw new RunFailedException(cannotStart(Printable.of(String.valueOf(e.getMessage()))), e);
        }
        lastWords = new LastWords(process.getErrorStream());
        output = process.getInputStream();
    }

    Duration timeout() {
        return command.timeout();
    }

    /** Returns the line with which the world begins. */
    String greeting() {
        return exchange(this::readLine);
    }

    /** Sends a line and returns the answer. */
    String ask(String request) {
        return exchange(() -> {
            if (next < filled || output.available() > 0) {
                throw new Nonsense("came unasked: " + Printable.quoted(unread()) + "." + ONE_LINE);
            }
            OutputStream input = process.getOutputStream();
            input.write((request + "\n").getBytes(StandardCharsets.UTF_8));
            input.flush();
            return readLine();
        });
    }

    /** Closes the world's input and waits for it to end well. What it still prints is dropped. */
    void finish() {
        Future<?> flood = pipes.submit(() -> {
            process.getOutputStream().close();
            output.skipNBytes(MAX_LINE_BYTES);
            ProcessFamily.end(process);
            return null;
        });
        if (!ended(command.timeToEnd())) {
            throw failure("did not end within " + words(command.timeToEnd())
                    + " after its input was closed. Make it stop at the end of its input.");
        }
        if (process.exitValue() != 0) {
            ProcessFamily.end(process);
            throw failure(
                    succeeded(flood)
                            ? "went on writing after its input was closed. Make it stop at the end of its input."
                            : "ended with exit code " + process.exitValue() + " after its input was closed.");
        }
    }

    /** Ends the world and returns the failure that names its last line. */
    RunFailedException failure(Nonsense nonsense) {
        return failure("broke the protocol: line " + lines + " of its output " + nonsense.getMessage());
    }

    /** Ends the world and returns a failure that names the file, the cause and the world's last words. */
    RunFailedException failure(String cause) {
        close();
        List<String> words = lastWords.lines();
        if (lines <= 1 && words.size() == 1 && ProcessFamily.neverRan(words.get(0))) {
            return new RunFailedException(
                    cannotStart(words.get(0).substring(words.get(0).lastIndexOf(": ") + 2)));
        }
        return new RunFailedException(command.place() + ": the world " + cause
                + (words.isEmpty() ? "" : " Its last words on standard error:\n  " + String.join("\n  ", words)));
    }

    @Override
    public void close() {
        ProcessFamily.end(process);
        pipes.shutdownNow();
    }

    private String exchange(Callable<String> work) {
        lines++;
        try {
            return pipes.submit(work).get(command.timeout().toNanos(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException e) {
            throw failure(
                    process.isAlive()
                            ? "did not write " + awaited() + " within " + words(command.timeout())
                                    + ". Flush its output after each line, or raise 'timeout' in this file."
                            : gone());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof Nonsense nonsense ? failure(nonsense) : failure(gone());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failure("was stopped, because the run was interrupted.");
        }
    }

    private String gone() {
        if (ProcessFamily.stopping()) {
            return "was stopped with onebit.";
        }
        return (ended(TIME_TO_DIE) ? "ended with exit code " + process.exitValue() : "closed its input or output")
                + " before " + awaited() + ".";
    }

    private String awaited() {
        return "line " + lines + " of its output ("
                + (lines == 1 ? "the agents" : "the answer to request " + (lines - 1)) + ")";
    }

    private String cannotStart(String reason) {
        return command.place() + ": the world cannot start: "
                + Printable.quoted(command.command().get(0)) + ": " + reason
                + ". Name a program on the PATH, or one in this file's folder as ./NAME.";
    }

    private String readLine() throws IOException, Nonsense {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        while (true) {
            if (next == filled) {
                fill();
            }
            int start = next;
            while (next < filled && chunk[next] != '\n') {
                next++;
            }
            line.write(chunk, start, next - start);
            if (line.size() > MAX_LINE_BYTES) {
                throw new Nonsense("is longer than the limit of " + (MAX_LINE_BYTES >> 20) + " MiB." + ONE_LINE);
            }
            if (next < filled) {
                next++;
                return line.toString(StandardCharsets.UTF_8);
            }
        }
    }

    private String unread() throws IOException {
        if (next == filled) {
            fill();
        }
        return new String(chunk, next, filled - next, StandardCharsets.UTF_8)
                .lines()
                .findFirst()
                .orElse("");
    }

    private void fill() throws IOException {
        next = 0;
        filled = Math.max(0, output.read(chunk));
        if (filled == 0) {
            throw new EOFException();
        }
    }

    private boolean ended(Duration patience) {
        try {
            return process.waitFor(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static boolean succeeded(Future<?> work) {
        try {
            work.get(TIME_TO_DIE.toNanos(), TimeUnit.NANOSECONDS);
            return true;
        } catch (ExecutionException | TimeoutException e) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static String words(Duration time) {
        return NumberWords.time(Math.log((double) time.toNanos() / 1e9));
    }
}
