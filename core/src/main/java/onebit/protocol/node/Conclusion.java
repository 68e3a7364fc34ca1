package onebit.protocol.node;

import onebit.protocol.Message;
import org.jspecify.annotations.Nullable;

/** What a node does between trials: it holds the last one's answer, confirms and reports that, and watches for change. */
final class Conclusion {
    private final NodeRules rules;
    private final NodePort port;
    private final ActionHold hold;

    /** The answer to the end of the last trial, which is all that its messages can still get. */
    private Message.@Nullable Done done;

    private boolean doneOwed;

    /** A gateway that has not asked for the answer again by then has gone, or has stopped waiting. */
    private long doneAwaitedUntil;

    /** The last trial's result, until the actuator has had its turn. */
    private @Nullable NodeResult unreported;

    private @Nullable DriftWatch watch;
    private long departuresWatched;

    Conclusion(NodeRules rules, NodePort port, ActionHold hold) {
        this.rules = rules;
        this.port = port;
        this.hold = hold;
    }

    boolean isOf(int trial) {
        return done != null && done.trial() == trial;
    }

    /** Takes up the answer of a trial. */
    void keep(Commitment commitment, long now) {
        hold.keep(commitment.action(), now);
        done = new Message.Done(
                commitment.trial(), commitment.action(), rules.actions().get(commitment.action()));
        NodeRules.Drift drift = rules.drift();
        watch = drift == null
                ? null
                : new DriftWatch(port, drift, rules.preferences().threshold(), commitment, now);
    }

    /** Takes the safe action, since a trial has ended without an answer. */
    void withdraw(int trial, long now) {
        hold.retreat(rules.safeAction(), now);
        done = new Message.Done(trial, Message.Done.NO_ACTION, "");
    }

    void reportSoon(NodeResult result) {
        unreported = result;
    }

    /** Notes that the gateway asks for the answer to the end. */
    void owe(long now) {
        doneOwed = true;
        doneAwaitedUntil = now + rules.timing().silence().toNanos();
    }

    /** Returns whether the gateway is waiting to hear that a committed action is held. */
    boolean awaited(long now) {
        return committed() && doneOwed && now < doneAwaitedUntil;
    }

    /** Leaves the last trial behind. The actuator stays where it is. */
    void clear() {
        report();
        if (watch != null) {
            watch.breakOff();
        }
        watch = null;
        done = null;
        doneOwed = false;
    }

    long due() {
        return watch == null || !hold.reached() ? NodeMachine.NEVER : watch.due();
    }

    void tick(boolean actuatorFailed, long now) {
        // Without an answer there is nothing to confirm, and a device that is gone must not hold up an abort.
        boolean there = committed() ? hold.reached() || hold.yielding() : hold.commanded();
        // The node has moved before it reports, and has reported before the gateway can end.
        if (there || actuatorFailed || hold.waitsForItsInterval(now)) {
            report();
        }
        if (there && doneOwed && done != null) {
            doneOwed = false;
            port.send(done);
        }
        if (watch != null) {
            if (hold.reached() && hold.departures() == departuresWatched) {
                watch.tick(now);
            } else {
                watch.breakOff();
            }
        }
        departuresWatched = hold.departures();
    }

    private boolean committed() {
        return done != null && done.action() != Message.Done.NO_ACTION;
    }

    private void report() {
        NodeResult result = unreported;
        unreported = null;
        if (result != null) {
            port.ended(result);
        }
    }
}
