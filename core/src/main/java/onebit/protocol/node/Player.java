package onebit.protocol.node;

import java.time.Duration;
import onebit.internal.protocol.PartJob;
import onebit.protocol.Message;
import onebit.protocol.Message.Part;
import onebit.protocol.Takes;
import org.jspecify.annotations.Nullable;

/**
 * Works the parts through the steps of a round, whatever the round is for. A repeated announcement gets the same answer
 * again, and a stale one gets none. A subclass says which round comes next, and what its bit is.
 */
abstract sealed class Player permits RoundPlayer, CuePlayer {
    static final long NONE = -1;

    /** Where a round can do without a reading, this many may fail in a row before the gateway is told. */
    private static final int BORNE_FAILURES = 4;

    /** What a round asks of the parts. */
    enum Work {
        /** Take the action and be ready; settle and read when told. */
        MOVE,
        /** Read at once. */
        READ,
        /** Send a bit at once. */
        THINK,
        /** Be ready, which vouches for the round before. */
        VOUCH
    }

    /** Works out a bit. Both numbers are NaN where there is no reading. */
    @FunctionalInterface
    interface Judge {
        boolean bit(double utility, double reading);
    }

    /**
     * One round.
     *
     * @param work what it asks of the parts
     * @param action the action to hold
     * @param label the round's number for the port
     * @param needsReading whether a failed reading always voids it
     * @param judge what makes its bit
     */
    record Task(Work work, int action, long label, boolean needsReading, Judge judge) {
        static final Task VOUCH = new Task(Work.VOUCH, 0, NONE, false, (utility, reading) -> false);
    }

    private enum Stage {
        /** No round of this take has been reached, or the node has dropped out of it. */
        OUT,
        /** The device is being asked whether it still holds the action of the round before. */
        CHECKING,
        MOVING,
        READY,
        SETTLING,
        READING,
        ANSWERED
    }

    final NodePort port;
    final ActionHold hold;
    private final int trial;
    private final long settleNanos;
    private int take;
    private long number = NONE;
    private Task task = Task.VOUCH;
    private Stage stage = Stage.OUT;
    private Message.@Nullable Answer answer;
    private long readAt;
    private long askedAt;
    private @Nullable PartJob reading;
    private int failedReadings;

    /** The last step of a gauging in this take. */
    private Message.@Nullable Gauge gauge;

    /** The device's departures when the node was first ready in this take. It can vouch for nothing after one more. */
    private long departures = NONE;

    Player(int trial, int take, NodePort port, ActionHold hold, Duration settle) {
        this.trial = trial;
        this.take = take;
        this.port = port;
        this.hold = hold;
        settleNanos = settle.toNanos();
    }

    /** Forgets how far the last take had come. */
    abstract void takeOpened();

    final int trial() {
        return trial;
    }

    final int take() {
        return take;
    }

    /** Returns since when the gateway has been waiting for an answer that the node is working on, or NEVER. */
    final long busySince() {
        return stage == Stage.OUT || stage == Stage.READY || stage == Stage.ANSWERED ? NodeMachine.NEVER : askedAt;
    }

    /** Moves on to a take, and returns false if it is an earlier one. */
    final boolean follow(int announced) {
        if (Takes.isAfter(announced, take)) {
            adopt(announced);
        }
        return announced == take;
    }

    /** Makes a take the current one, whether or not it seems later. */
    final void adopt(int announced) {
        take = announced;
        leave();
        number = NONE;
        gauge = null;
        takeOpened();
    }

    /** Gives up the current take. */
    void leave() {
        stage = Stage.OUT;
        answer = null;
        departures = NONE;
        abandonReading();
    }

    /** Plays a step of a gauging on this action. The bit says whether there was a reading, and no learner hears it. */
    final void gauge(Message.Gauge step, int action, long now) {
        if (!follow(step.take())) {
            return;
        }
        if (step.round() == number) {
            repeat();
        } else if (gauge == null || step.round() > gauge.round()) {
            gauge = step;
            Work work = step.step() == Message.Step.MOVE ? Work.MOVE : Work.READ;
            Task reads = new Task(work, action, NONE, false, (utility, raw) -> !Double.isNaN(utility));
            begin(step.round(), step.step() == Message.Step.CLOSE ? Task.VOUCH : reads, true, now);
        }
    }

    final void read(Message.Read read, long now) {
        if (read.take() != take || read.round() != number) {
            return;
        }
        if (stage == Stage.READY && task.work() == Work.MOVE) {
            stage = Stage.SETTLING;
            askedAt = now;
            readAt = now + settleNanos;
        } else if (stage == Stage.ANSWERED) {
            repeat();
        }
    }

    /** Returns whether the actuator's failure was this player's concern, in which case it has left the take. */
    final boolean actuatorFailed(PartFailure failure) {
        if (stage != Stage.MOVING) {
            return false;
        }
        fail(Part.ACTUATOR, failure.summary());
        return true;
    }

    final long due() {
        return stage == Stage.SETTLING ? readAt : NodeMachine.NEVER;
    }

    final void tick(long now) {
        goOnOnceChecked(now);
        if (stage == Stage.MOVING && (task.work() == Work.VOUCH ? hold.commanded() : hold.reached())) {
            stage = Stage.READY;
            departures = hold.departures();
            send(new Message.Ready(trial, take, number));
        } else if (now >= due()) {
            stage = Stage.READING;
            reading = gauge != null && gauge.round() == number
                    ? port.startGauging(hold.wanted(), gauge)
                    : port.startReading(hold.wanted(), task.label());
        }
        if (reading != null && reading.done()) {
            hold.listen(now);
            voidIfDeparted();
            answerWithReading();
        }
    }

    /** Returns whether the current round has been answered with a bit. */
    final boolean sentBit() {
        return answer instanceof Message.Bit;
    }

    /**
     * Begins a round.
     *
     * @param recheck whether a device that can be asked must first say that it still holds its action
     */
    final void begin(long announced, Task next, boolean recheck, long now) {
        number = announced;
        task = next;
        answer = null;
        askedAt = now;
        stage = Stage.CHECKING;
        if (recheck && departures != NONE) {
            hold.recheck(now);
        }
        goOnOnceChecked(now);
    }

    /** Answers a round with a fault, without beginning it. */
    final void refuse(long announced, Part part, String text) {
        number = announced;
        fail(part, text);
    }

    final void disagree(long announced) {
        refuse(announced, Part.LEARNER, "its learner disagrees with the gateway's; run the same release on both");
    }

    final void repeat() {
        if (answer != null) {
            port.send(answer);
        }
    }

    private void goOnOnceChecked(long now) {
        voidIfDeparted();
        if (stage != Stage.CHECKING || hold.rechecking()) {
            return;
        }
        Work work = task.work();
        if (work == Work.MOVE || work == Work.VOUCH) {
            stage = Stage.MOVING;
            if (work == Work.MOVE) {
                hold.explore(task.action(), now);
            }
        } else if (!hold.reached() || task.action() != hold.wanted()) {
            disagree(number);
        } else if (work == Work.READ) {
            stage = Stage.SETTLING;
            readAt = now;
        } else {
            sendBit(Double.NaN, Double.NaN);
        }
    }

    /**
     * A departure may have spoilt a neighbour's reading after this node's last answer, so its next answer is a fault,
     * whichever step that is for. The gateway then takes back all that has not been vouched for.
     */
    private void voidIfDeparted() {
        if (busySince() != NodeMachine.NEVER && departures != NONE && hold.departures() != departures) {
            fail(Part.ACTUATOR, hold.lastDeparture());
        }
    }

    private void answerWithReading() {
        PartJob job = reading;
        if (job == null) {
            return;
        }
        reading = null;
        try {
            double utility = job.result();
            failedReadings = 0;
            sendBit(utility, Double.isNaN(job.reading()) ? utility : job.reading());
        } catch (PartFailure e) {
            if (task.needsReading() || failedReadings == BORNE_FAILURES) {
                fail(Part.SENSOR, e.summary());
            } else {
                failedReadings++;
                sendBit(Double.NaN, Double.NaN);
            }
        }
    }

    private void sendBit(double utility, double raw) {
        stage = Stage.ANSWERED;
        send(new Message.Bit(trial, take, number, task.judge().bit(utility, raw)));
    }

    private void abandonReading() {
        if (reading != null) {
            reading.abandon();
            reading = null;
        }
    }

    private void fail(Part part, String text) {
        abandonReading();
        stage = Stage.ANSWERED;
        send(new Message.Fault(trial, take, number, part, text));
    }

    private void send(Message.Answer message) {
        answer = message;
        port.send(message);
    }
}
