package onebit.agent.parts;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import onebit.agent.parts.Finding.Kind;
import onebit.hardware.Sensor;
import onebit.internal.agent.Continuity;
import org.jspecify.annotations.Nullable;

/**
 * Takes the first usable message that arrives during a read. Anything older tells of an earlier joint action. Of a
 * device that reports only changes it takes the last word, once the device has had time to report them all.
 */
final class MqttSensor implements Sensor {
    private static final int MAX_WAITING = 16;
    private static final String WILL = "offline";

    /** How long the answer to a request that was broken off is awaited, unless the device has been slower. */
    private static final long LEAST_LATE_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final MqttSensorSpec spec;
    private final Topics topics;
    private final LastWord lastWord = new LastWord();
    /** The queue of the read under way, or of one that was broken off after its request. */
    private volatile @Nullable BlockingQueue<byte[]> inbox;

    /** Until when the device is likely to answer the last request. A long timeout would stall for a lost one. */
    private volatile long answerDueNanos;

    private volatile long slowestAnswerNanos;

    private volatile boolean lastWasRetained;

    MqttSensor(MqttSensorSpec spec, Topics topics) {
        this.spec = spec;
        this.topics = topics;
    }

    static void publish(Topics topics, String topic, String payload) throws IOException {
        try {
            topics.publish(topic, payload.getBytes(StandardCharsets.UTF_8));
        } catch (InterruptedIOException e) {
            throw e;
        } catch (IOException e) {
            throw new IOException("nothing could be published on " + topic + ": " + e.getMessage(), e);
        }
    }

    // The broker marks only its stored copy as retained. A device that publishes with that flag is still heard live.
    void receive(byte[] payload, boolean retained) {
        lastWasRetained = retained;
        if (spec.onChange()) {
            lastWord.hear(look(payload), retained, connections());
        }
        BlockingQueue<byte[]> queue = inbox;
        if (queue != null && !retained) {
            byte[] bounded = Arrays.copyOf(payload, Math.min(payload.length, NumberInText.MAX_BYTES + 1));
            while (!queue.offer(bounded)) {
                queue.poll();
            }
        }
    }

    @Override
    public double read() throws IOException {
        String requestTopic = spec.requestTopic();
        try {
            outwaitLateAnswer();
            BlockingQueue<byte[]> queue = new ArrayBlockingQueue<>(MAX_WAITING);
            inbox = queue;
            long connection = connections();
            long askedNanos = System.nanoTime();
            if (requestTopic != null) {
                long likelyNanos = Math.max(LEAST_LATE_NANOS, 2 * slowestAnswerNanos);
                answerDueNanos = askedNanos + Math.min(spec.timeout().toNanos(), likelyNanos);
                publish(topics, requestTopic, spec.request());
            }
            Finding answer = await(queue, connection);
            slowestAnswerNanos = Math.max(slowestAnswerNanos, System.nanoTime() - askedNanos);
            return spec.reading().of(answer, "the last message on " + spec.topic());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting for " + spec.topic() + ".");
        } finally {
            if (requestTopic == null || !Thread.currentThread().isInterrupted()) {
                inbox = null;
            }
        }
    }

    /** Taken for the next request's, the answer to one that was broken off would leave every later reading one behind. */
    private void outwaitLateAnswer() throws InterruptedException {
        BlockingQueue<byte[]> queue = inbox;
        if (queue != null) {
            byte[] payload;
            do {
                payload = queue.poll(answerDueNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
            } while (payload != null && !usable(look(payload)) && answerDueNanos - System.nanoTime() > 0);
        }
    }

    private boolean usable(Finding found) {
        return found.kind() == Kind.NUMBER
                || (found.kind() == Kind.NO_NUMBER && spec.reading().isMissing(found));
    }

    private Finding await(BlockingQueue<byte[]> queue, long connection) throws IOException, InterruptedException {
        long endNanos = System.nanoTime() + spec.timeout().toNanos();
        // Unasked, a report may be of an earlier move, of one neighbour's alone, or of a step in a fade.
        boolean firstCounts = !spec.onChange() || spec.requestTopic() != null;
        Finding refused = null;
        for (long left = spec.timeout().toNanos(); left > 0; left = endNanos - System.nanoTime()) {
            byte[] payload = queue.poll(left, TimeUnit.NANOSECONDS);
            if (payload != null) {
                Finding found = look(payload);
                boolean usable = usable(found);
                if (usable && firstCounts) {
                    return found;
                }
                // Devices send several kinds of message on one topic, and the next may have the field.
                if (!usable
                        && (refused == null || refused.kind() != Kind.UNREADABLE || found.kind() == Kind.UNREADABLE)) {
                    refused = found;
                }
            }
        }
        return spec.onChange() ? standing(refused) : afterSilence(refused, connection);
    }

    private Finding afterSilence(@Nullable Finding refused, long connection) throws IOException {
        if (refused == null) {
            throw new IOException("no new message came on " + spec.topic() + " within "
                    + PartKeys.seconds(spec.timeout()) + (lastWasRetained ? ", and the retained one is stale" : "")
                    + ". Check the device and the broker's ACL, raise timeout, or ask for readings with request_topic."
                    + " If the device reports only changes, set on_change, and a settle time in which it always does.");
        }
        if (spec.reading().isMissing(refused)) {
            catchUp();
            if (connections() != connection) {
                throw new IOException("the broker was lost while " + spec.topic() + " was awaited.");
            }
        }
        return refused;
    }

    private Finding standing(@Nullable Finding refused) throws IOException {
        catchUp();
        Finding last = lastWord.standing(connections());
        if (last != null) {
            return last;
        }
        if (lastWord.everHeard()) {
            throw new IOException("no value has come on " + spec.topic() + " since the broker was lost, and a change"
                    + " may have been missed meanwhile. Make the device report, or ask it with request_topic.");
        }
        throw new IOException("no value has come on " + spec.topic() + " yet, so there is none to stand"
                + (refused == null ? "." : "; the last message " + refused.says())
                + " Check the device and the broker's ACL, have it retain its reports, or ask it with request_topic.");
    }

    private Finding look(byte[] payload) {
        // This is the broker's word that the device is dead, if it has its will on the same topic.
        if (payload.length == WILL.length() && WILL.equalsIgnoreCase(new String(payload, StandardCharsets.UTF_8))) {
            return Finding.none(Kind.UNREADABLE, "says that the device is offline.");
        }
        return spec.reading().look(payload);
    }

    private long connections() {
        return topics instanceof Continuity line ? line.connections() : 0;
    }

    /** Silence says something only if the broker could have broken it. */
    private void catchUp() throws IOException {
        try {
            if (topics instanceof Continuity line) {
                line.catchUp();
            }
        } catch (InterruptedIOException e) {
            throw e;
        } catch (IOException e) {
            throw new IOException("nothing can be heard on " + spec.topic() + ": " + e.getMessage() + ".", e);
        }
    }
}
