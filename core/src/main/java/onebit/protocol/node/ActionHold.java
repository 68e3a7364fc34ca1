package onebit.protocol.node;

import static onebit.protocol.node.NodeMachine.NEVER;

import java.time.Duration;
import onebit.internal.protocol.PartJob;
import onebit.internal.protocol.PartRules;
import onebit.internal.protocol.ReportingDevice;
import org.jspecify.annotations.Nullable;

/**
 * Brings the actuator to the wanted action and keeps it there. It tries again if a move fails or the device does not
 * confirm it, and no command comes sooner than the least interval allows.
 */
final class ActionHold {
    private static final int UNKNOWN = -1;
    private static final long RETRY_NANOS = Duration.ofSeconds(1).toNanos();

    private final NodePort port;
    private final long leastIntervalNanos;
    private final int actions;
    private final int tries;
    private final @Nullable DeviceWatch device;

    /** The action of the last move, if that ended well. */
    private int commanded;

    private int wanted;
    private boolean exploring;
    private boolean awaited;
    private boolean detouring;
    private @Nullable Move move;
    private int failures;
    private long freeAt;

    /** Starting counts as a move, so that a node that keeps crashing cannot make a relay chatter. */
    ActionHold(NodePort port, PartRules parts, int actions, Duration leastInterval, int initial, long now) {
        this.port = port;
        this.actions = actions;
        leastIntervalNanos = leastInterval.toNanos();
        tries = parts.tries();
        ReportingDevice reporting = parts.device();
        device = reporting == null ? null : new DeviceWatch(reporting, port, leastInterval, initial, now);
        commanded = parts.startsHeld() ? initial : UNKNOWN;
        wanted = initial;
        freeAt = now + (parts.startsHeld() ? leastIntervalNanos : retryNanos());
    }

    /** Wants an action for a round. */
    void explore(int action, long now) {
        want(action, true, now);
    }

    /** Wants the action that the node has committed to. */
    void keep(int action, long now) {
        want(action, false, now);
    }

    /** Wants the safe or the agreed action, and breaks off a move to any other. */
    void retreat(int safeAction, long now) {
        want(safeAction, false, now);
        if (move != null && move.action != safeAction) {
            move.abandoned = true;
            move.job.abandon();
        }
    }

    /** Says whether the gateway is waiting to hear that the committed action is held. */
    void awaitedByGateway(boolean waiting) {
        awaited = waiting;
    }

    int wanted() {
        return wanted;
    }

    /** Returns whether the wanted action has been ordered, whatever the device says of it. */
    boolean commanded() {
        return commanded == wanted;
    }

    boolean reached() {
        return commanded() && (device == null || device.confirmed());
    }

    boolean waitsForItsInterval(long now) {
        return move == null && !commanded() && now < freeAt;
    }

    boolean yielding() {
        return commanded() && device != null && device.yielding();
    }

    long departures() {
        return device == null ? 0 : device.departures();
    }

    String lastDeparture() {
        return device == null ? "" : device.lastDeparture();
    }

    boolean rechecking() {
        return device != null && device.rechecking();
    }

    void recheck(long now) {
        if (device != null) {
            device.recheck(now);
        }
    }

    void missedReports() {
        if (device != null) {
            device.missedReports();
        }
    }

    void listen(long now) {
        if (device != null) {
            device.listen(now);
        }
    }

    long due() {
        return Math.min(commandAt(), device == null ? NEVER : device.due());
    }

    void tick(long now) throws PartFailure {
        listen(now);
        finishMove(now);
        if (now >= commandAt()) {
            startMove(now);
            finishMove(now);
        }
        if (device != null) {
            device.tick(now);
        }
    }

    private void want(int action, boolean inRound, long now) {
        // A pause is announced again and again, and changes nothing after the first time.
        if (action == wanted && !inRound && !exploring) {
            return;
        }
        wanted = action;
        exploring = inRound;
        detouring = false;
        failures = 0;
        if (device != null) {
            device.wanted(inRound, now, freeAt);
        }
    }

    private long commandAt() {
        if (move != null || reached()) {
            return NEVER;
        }
        boolean awaitsWord = commanded() || (detouring && commanded != UNKNOWN);
        return device != null && awaitsWord && !device.confirmed() ? Math.max(freeAt, device.resendAt()) : freeAt;
    }

    /**
     * Some devices speak only of a change, so one that already holds the action never confirms it. While a trial waits,
     * and only then, such a device is sent to a neighbouring action and back.
     */
    private void startMove(long now) {
        detouring = (exploring || awaited) && actions > 1 && commanded() && device != null && device.mayHoldInSilence();
        int action = detouring ? (wanted == 0 ? 1 : wanted - 1) : wanted;
        commanded = UNKNOWN;
        freeAt = now + leastIntervalNanos;
        if (device != null) {
            device.sending(action, now);
        }
        move = new Move(action, now, port.startMove(action));
    }

    private void finishMove(long now) throws PartFailure {
        Move ended = move;
        if (ended == null || !ended.job.done()) {
            return;
        }
        move = null;
        try {
            ended.job.result();
        } catch (PartFailure e) {
            if (!ended.abandoned) {
                freeAt = ended.startedAt + retryNanos();
                if (++failures >= tries) {
                    failures = 0;
                    throw e;
                }
            }
            return;
        }
        commanded = ended.action;
        failures = 0;
        if (device != null) {
            device.sent(now);
        }
    }

    private long retryNanos() {
        return Math.max(leastIntervalNanos, RETRY_NANOS);
    }

    /** A command that is under way. */
    private static final class Move {
        final int action;
        final long startedAt;
        final PartJob job;
        boolean abandoned;

        Move(int action, long startedAt, PartJob job) {
            this.action = action;
            this.startedAt = startedAt;
            this.job = job;
        }
    }
}
