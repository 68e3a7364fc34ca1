package onebit.agent.run;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import onebit.internal.agent.ConfirmingActuator;
import onebit.internal.agent.PartHandling;
import onebit.internal.agent.PartThread;
import onebit.internal.protocol.PartJob;
import onebit.protocol.node.PartFailure;
import org.jspecify.annotations.Nullable;

/**
 * Works a node's parts for its loop. Quick ones run on the loop's thread. Those that may be slow run aside, on a thread
 * that exists only while there is work, so that the loop goes on listening.
 */
final class PartsDriver {
    private static final long IDLE_THREAD_SECONDS = 5;
    private static final long HANDOVER_MILLIS = 50;
    private static final long MOVE_SECONDS = 60;
    private static final Duration LAST_CONFIRMATION = Duration.ofSeconds(2);

    private final Body body;
    private final @Nullable ConfirmingActuator field;
    private final BooleanSupplier stopping;
    private final ThreadPoolExecutor threads;
    private final PartLane sensor;
    private final PartLane actuator;
    private final ReentrantLock moving = new ReentrantLock();

    PartsDriver(Body body, PartHandling handling, BooleanSupplier stopping, Runnable wake, LongConsumer onBlocked) {
        this.body = body;
        this.stopping = stopping;
        field = handling.field();
        // Each lane has one job at a time, which bounds the threads.
        threads = new ThreadPoolExecutor(
                0, Integer.MAX_VALUE, IDLE_THREAD_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), PartThread::new);
        sensor = new PartLane(handling.sensor(), this::runAside, wake, onBlocked);
        actuator = new PartLane(handling.actuator(), this::runAside, wake, onBlocked);
        if (field != null) {
            field.onReport(wake);
        }
    }

    PartJob startMove(int action) {
        return actuator.start(() -> {
            moving.lock();
            try {
                if (!stopping.getAsBoolean()) {
                    body.apply(action);
                }
                return 0;
            } finally {
                moving.unlock();
            }
        });
    }

    /** Begins a reading. The listeners hear of it on the thread that takes its result, and only if one does. */
    PartJob startReading(
            int action, long round, Consumer<Body.Measurement> onMeasured, Consumer<PartFailure> onFailed) {
        Body.Measurement[] measured = new Body.Measurement[1];
        PartJob job = sensor.start(() -> {
            measured[0] = body.measure(action, round);
            return measured[0].utility();
        });
        return new PartJob() {
            @Override
            public boolean done() {
                return job.done();
            }

            @Override
            public double result() throws PartFailure {
                try {
                    double utility = job.result();
                    onMeasured.accept(measured[0]);
                    return utility;
                } catch (PartFailure e) {
                    onFailed.accept(e);
                    throw e;
                }
            }

            @Override
            public double reading() {
                return measured[0].reading();
            }

            @Override
            public void abandon() {
                job.abandon();
            }
        };
    }

    /** Returns for how long a job has been running aside. */
    long busyNanos() {
        return Math.max(sensor.busyNanos(), actuator.busyNanos());
    }

    void breakOff() {
        sensor.abandonAll();
        actuator.abandonAll();
    }

    /** Breaks off all work and makes a last move. It waits for a move under way, which could otherwise finish later. */
    void moveLast(int action) throws PartFailure {
        breakOff();
        boolean locked = false;
        try {
            locked = moving.tryLock(MOVE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        try {
            try {
                body.apply(action);
            } catch (PartFailure e) {
                if (field == null || !field.refused()) {
                    throw e;
                }
            }
            if (field != null) {
                field.confirm(LAST_CONFIRMATION, Duration.ZERO);
            }
        } catch (IOException e) {
            throw new PartFailure("its actuator did not confirm it", String.valueOf(e.getMessage()));
        } finally {
            if (locked) {
                moving.unlock();
            }
        }
    }

    /** Gives an abandoned reading some time to end, since its sensor is about to be closed. */
    void close(Duration most) {
        try {
            sensor.awaitIdle(most);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        threads.shutdown();
    }

    /** A thread that has just finished may not be back in the pool yet. Waiting for it keeps a node to one. */
    private void runAside(Runnable work) {
        boolean bothBusy = sensor.busy() && actuator.busy();
        try {
            if (threads.getPoolSize() > (bothBusy ? 1 : 0)
                    && threads.getQueue().offer(work, HANDOVER_MILLIS, TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        threads.execute(work);
    }
}
