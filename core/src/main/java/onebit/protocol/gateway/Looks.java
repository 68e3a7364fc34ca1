package onebit.protocol.gateway;

import java.util.Objects;
import onebit.internal.learn.steady.Glance;
import onebit.internal.learn.steady.SteadyCheck;
import onebit.internal.protocol.CheckOutcome;
import onebit.learn.Course;
import onebit.learn.Ending;
import onebit.protocol.Message;
import onebit.protocol.Message.Step;
import onebit.protocol.Wire;
import org.jspecify.annotations.Nullable;

/**
 * A one-shot trial's check for a moved world, as steps to announce between the learner's rounds. They stay in the take,
 * and count down from the greatest round number. The check hears a round only once every node has vouched for it.
 */
final class Looks {
    private final Ledger ledger;
    private final RoundLog log;
    private final SteadyCheck check;

    /** What earlier gateways had found, or null if the trial has no check. */
    private final @Nullable CheckOutcome inherited;

    private boolean givenUp;
    private long number;

    Looks(RoundLog log) {
        ledger = log.ledger();
        this.log = log;
        check = new SteadyCheck(log.setup());
        inherited = ledger.check();
        givenUp = inherited == null || Boolean.FALSE.equals(inherited.steady());
    }

    /** Returns the round to play before the learner's next, or null. What a finished look has found is then durable. */
    Message.@Nullable Look next() {
        Course course = log.course();
        Glance glance = givenUp ? null : check.next(course.round(), course.anchored(), course.ending() != null);
        if (glance == null) {
            store(outcome());
            return null;
        }
        return step(glance.moves() ? Step.MOVE : Step.STAY, glance);
    }

    /** Returns the step by which all vouch for a round whose bits are in. */
    Message.Look close(Glance glance) {
        return step(Step.CLOSE, glance);
    }

    void hear(boolean anyOne) {
        check.hear(anyOne);
    }

    void takeOpened() {
        check.interrupt();
        number = Wire.MAX_ROUNDS;
    }

    /** Looks no more. Unless the world is known to have moved, nobody will know whether it did. */
    void giveUp() {
        givenUp = true;
    }

    @Nullable
    CheckOutcome outcome() {
        if (inherited == null) {
            return null;
        }
        Boolean steady = Boolean.FALSE.equals(inherited.steady()) ? Boolean.FALSE : check.steady();
        // A twin that took a look in a node's place has left that node's word incomplete.
        boolean unfounded = Boolean.TRUE.equals(steady) && log.contested();
        return new CheckOutcome(unfounded ? null : steady, inherited.rounds() + check.rounds());
    }

    /** Stores the last word. A trial that was aborted has not been steady to its end. */
    void conclude(Ending ending) {
        CheckOutcome last = outcome();
        boolean cutShort = last != null && ending == Ending.ABORTED && Boolean.TRUE.equals(last.steady());
        store(cutShort ? new CheckOutcome(null, Objects.requireNonNull(last).rounds()) : last);
    }

    private Message.Look step(Step step, Glance glance) {
        return new Message.Look(log.trial(), log.take(), number--, step, glance);
    }

    private void store(@Nullable CheckOutcome outcome) {
        if (outcome != null && !outcome.equals(ledger.check())) {
            ledger.checked(outcome);
        }
    }
}
