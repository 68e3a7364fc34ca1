package onebit.internal.learn.steady;

import onebit.internal.learn.steady.Glance.Purpose;
import onebit.learn.Setup;
import org.jspecify.annotations.Nullable;

/**
 * The public side of the check, at the gateway or in the simulator: when to look, for how long, and the verdict. It looks
 * before the learner's first round, at some anchors, and after the last round. A later visit ends as soon as every node has
 * seen its first readings again; the world has moved if some node never does.
 *
 * <p>It need not be stored. A new one in mid-trial goes on rightly, because each {@link SteadyWitness} repeats what it has
 * found. One thread calls {@link #next} and {@link #hear} in turn.
 */
public final class SteadyCheck {
    private static final int LEAST_GAP = 100;
    /** The learner plays this many rounds for each that the last look took. */
    private static final int GAP_PER_ROUND_SPENT = 10;
    /** The gap is also this part of the trial's age, so that looks grow as the logarithm of its length. */
    private static final int AGE_PER_GAP = 16;
    /** After this many breaks in one look the check gives up, so that it never keeps a trial from its end. */
    private static final int MOST_BREAKS = 24;

    private final LookPlan plan;
    private @Nullable Glance glance;
    private boolean begun;
    private boolean ended;
    private boolean closed;
    private boolean vouched;
    private boolean moved;
    private boolean givenUp;
    private long learnerRound;
    private long due;
    private long rounds;
    private int spent;
    private int breaks;

    public SteadyCheck(Setup setup) {
        plan = LookPlan.of(setup);
    }

    /**
     * Returns the round of the check to play now, or null if it is the learner's turn, or time to commit. It returns the same
     * until {@link #hear} or {@link #interrupt}. The learner's first round after a look moves, whatever its course says.
     *
     * @param round how many of the learner's rounds have been played; it may go back
     * @param anchored whether the learner's next round is an anchor
     * @param ended whether the learner has ended, with or without an answer
     */
    public @Nullable Glance next(long round, boolean anchored, boolean ended) {
        learnerRound = round;
        this.ended = ended;
        closed &= ended;
        if (glance == null && !moved && !givenUp && !closed) {
            if (!begun && round == 0) {
                begin(Purpose.RECORD);
            } else if (ended || (anchored && round >= due)) {
                begin(Purpose.COMPARE);
            }
        }
        return glance;
    }

    /** Takes the bits of the round that {@link #next} gave: whether any was 1. Every node has answered. */
    public void hear(boolean anyOne) {
        Glance played = glance;
        if (played == null) {
            throw new IllegalStateException("no round of the check is under way");
        }
        rounds++;
        spent++;
        glance = switch (played.purpose()) {
            case RECORD -> afterRecording(played);
            case COMPARE -> afterComparing(played, anyOne);
            case ROLL_CALL -> {
                closed = true;
                vouched = !anyOne;
                yield null;
            }
        };
    }

    /** Notes that play was broken off, so that actuators may have moved. A visit under way begins again. */
    public void interrupt() {
        Glance broken = glance;
        if (broken != null) {
            givenUp = broken.index() > 0 && ++breaks > MOST_BREAKS;
            glance = givenUp ? null : new Glance(broken.purpose(), broken.visit(), 0);
        }
    }

    /** Returns how many rounds it has heard. */
    public long rounds() {
        return rounds;
    }

    /** Returns false once the world has moved, true once every node has vouched for every look to the end, and else null. */
    public @Nullable Boolean steady() {
        if (moved) {
            return false;
        }
        return (closed && vouched) ? Boolean.TRUE : null;
    }

    private void begin(Purpose purpose) {
        begun = true;
        spent = 0;
        breaks = 0;
        glance = new Glance(purpose, 0, 0);
    }

    private @Nullable Glance afterRecording(Glance played) {
        if (played.index() + 1 < plan.hold()) {
            return new Glance(Purpose.RECORD, played.visit(), played.index() + 1);
        }
        if (played.visit() + 1 < 2 * plan.passes()) {
            return new Glance(Purpose.RECORD, played.visit() + 1, 0);
        }
        due = LEAST_GAP;
        return null;
    }

    private @Nullable Glance afterComparing(Glance played, boolean doubted) {
        if (doubted && played.index() + 1 < plan.limit()) {
            return new Glance(Purpose.COMPARE, played.visit(), played.index() + 1);
        }
        if (!played.busy()) {
            return new Glance(Purpose.COMPARE, 1, 0);
        }
        moved = doubted;
        due = learnerRound + Math.max(Math.max(LEAST_GAP, GAP_PER_ROUND_SPENT * spent), learnerRound / AGE_PER_GAP);
        return (ended && !moved) ? new Glance(Purpose.ROLL_CALL, 1, 1) : null;
    }
}
