package onebit.sim.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import onebit.config.RunFailedException;

/** Runs many seeds on all cores. Results come in the order of the seeds, so they do not depend on the cores. */
public final class Runs {
    /** How many results per thread may wait for an earlier one. */
    private static final int AHEAD = 16;

    private Runs() {}

    /** Returns the results of {@code count} seeds from {@code firstSeed} on. */
    public static <T> List<T> list(long firstSeed, int count, LongFunction<T> run) {
        List<T> results = new ArrayList<>(count);
        each(firstSeed, count, run, results::add);
        return results;
    }

    /** Hands each result to {@code sink} on the calling thread, in bounded memory. A run's failure is thrown here. */
    public static <T> void each(long firstSeed, long count, LongFunction<T> run, Consumer<? super T> sink) {
        each(Runtime.getRuntime().availableProcessors(), firstSeed, count, run, sink);
    }

    static <T> void each(int threads, long firstSeed, long count, LongFunction<T> run, Consumer<? super T> sink) {
        if (threads == 1 || count == 1) {
            for (long done = 0; done < count; done++) {
                sink.accept(run.apply(firstSeed + done));
            }
            return;
        }
        ExecutorService pool = Executors.newFixedThreadPool(threads, task -> {
            Thread thread = new Thread(task, "onebit-run");
            thread.setDaemon(true);
            return thread;
        });
        try {
            Deque<Future<T>> waiting = new ArrayDeque<>();
            for (long started = 0; started < count; started++) {
                long seed = firstSeed + started;
                waiting.add(pool.submit(() -> run.apply(seed)));
                if (waiting.size() >= AHEAD * threads) {
                    sink.accept(result(waiting.remove()));
                }
            }
            waiting.forEach(future -> sink.accept(result(future)));
        } finally {
            pool.shutdownNow();
        }
    }

    private static <T> T result(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailedException("the runs were interrupted", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }
}
