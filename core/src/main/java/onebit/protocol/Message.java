package onebit.protocol;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import onebit.internal.learn.steady.Glance;
import onebit.learn.Ending;
import onebit.learn.Profile;
import onebit.learn.Setup;
import org.jspecify.annotations.Nullable;

/**
 * A message of the protocol. A <em>take</em> numbers one unbroken stretch of play: whenever a round is void, the
 * gateway opens a new one, and whatever still arrives from the old one is stale.
 */
public sealed interface Message {
    /** Returns the random number that names the trial. */
    int trial();

    /** A message from the gateway. */
    sealed interface Down extends Message {}

    /** A message from a node. */
    sealed interface Up extends Message {}

    /** A node's answer at one step of one round. */
    sealed interface Answer extends Up {
        int take();

        long round();
    }

    /** The gateway is gathering its nodes. */
    record Call(int trial) implements Down {}

    /** Announces a round with the result of the one before, which the first round of a take lacks. */
    record Round(
            int trial,
            int take,
            long round,
            Step step,
            @Nullable BitSet previous) implements Down {}

    /** What a node is to do with an announced round. The order gives the codes. */
    enum Step {
        /** Apply the action and answer {@link Ready}. */
        MOVE,
        /** Nobody moves: read at once and answer {@link Bit}. */
        STAY,
        /** There is no such round: answer {@link Ready}, which vouches for the last one. */
        CLOSE
    }

    /** All hold their action: settle, read and answer {@link Bit}. */
    record Read(int trial, int take, long round) implements Down {}

    /** Play has stopped: take the safe action and answer {@link Ready}. */
    record Pause(int trial, int take) implements Down {}

    /** The trial is over: commit or take the safe action, and answer {@link Done}. */
    record End(int trial, int take, long rounds, Ending ending) implements Down {}

    /**
     * Announces a round of {@code track}.
     *
     * @param opening whether it is the first of its take
     * @param cue the bytes of the cue; nobody changes them
     * @param present the seats that play in this take
     */
    @SuppressWarnings("ArrayRecordComponent")
    record TrackRound(int trial, int take, long round, boolean opening, byte[] cue, BitSet present) implements Down {
        @Override
        public boolean equals(Object other) {
            return other instanceof TrackRound that && Arrays.equals(Wire.encode(this), Wire.encode(that));
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(Wire.encode(this));
        }
    }

    /** Nothing is played in this take of {@code track}: hold the agreed action, which is −1 for the safe one. */
    record Rest(int trial, int take, List<Integer> agreed, BitSet present) implements Down {}

    /** The gateway is there, and is letting a cue's wait pass. */
    record Idle(int trial, int take) implements Down {}

    /** Announces a step of the check for a moved world. In each take their numbers count down from the greatest. */
    record Look(int trial, int take, long round, Step step, Glance glance) implements Down {}

    /** Announces a step in which all hold their safe action, or their part of the answer, and publish what they read. */
    record Gauge(int trial, int take, long round, Step step, boolean answer) implements Down {}

    /** A {@link Hello} was heard, and there is no seat to give yet. */
    record Wait(int trial, int nonce) implements Down {}

    /** Admits the sender of a {@link Hello} to a seat, from this take on. */
    record Welcome(int trial, int nonce, int take, int seat, Setup setup) implements Down {}

    /** The node's own bits and the packed results of {@code count} rounds. */
    record History(int trial, int take, long from, int count, BitSet own, BitSet results) implements Down {}

    /** Turns down a {@link Hello}. */
    record Refuse(int trial, int nonce, Refusal reason) implements Down {}

    /** Why a node is turned down. The order gives the codes. */
    enum Refusal {
        NOT_LISTED,
        OTHER_IDENTITY,
        LEARNER_UNSUPPORTED
    }

    /**
     * Asks for a seat. A node draws a new nonce whenever it has let go of an action unasked, as by a crash.
     *
     * @param token the same for as long as the node would play the same
     * @param learners bit c is set if the node can run the learner with code c
     * @param patienceMillis how long a step may take it on purpose
     */
    record Hello(int trial, int nonce, int token, int learners, long patienceMillis, Profile profile) implements Up {}

    /** The node holds this round's action, and held the last one throughout. */
    record Ready(int trial, int take, long round) implements Answer {}

    /** The node's one bit. It has held its action since it last answered. */
    record Bit(int trial, int take, long round, boolean value) implements Answer {}

    /** The node could not play this round. The text names the part and holds no reading. */
    record Fault(int trial, int take, long round, Part part, String text) implements Answer {}

    /** What failed. The order gives the codes. */
    enum Part {
        SENSOR,
        ACTUATOR,
        LEARNER
    }

    /** Asks for the history from a round on. */
    record Fetch(int trial, int take, long from) implements Up {}

    /** The node holds the action that it committed to, or has {@link #NO_ACTION}. Under track it names its agreed one. */
    record Done(int trial, int action, String name) implements Up {
        public static final int NO_ACTION = 0xFFFF;
    }

    /** A committed node's one bit: its world has changed. */
    record Relearn(int trial) implements Up {}
}
