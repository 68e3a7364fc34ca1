package onebit.gateway;

import onebit.internal.forecast.Timekeeper;
import onebit.protocol.Message;
import onebit.protocol.Message.Step;

/** Times a one-shot trial's rounds from the gateway's announcements. A round that a new take breaks off is not counted. */
final class RoundTimer {
    private static final int NO_TAKE = -1;

    private final Timekeeper keeper;
    private int take = NO_TAKE;
    private long round;
    private boolean moves;
    private long beganAt;

    RoundTimer(Timekeeper keeper) {
        this.keeper = keeper;
    }

    /** Takes an announcement, and returns whether it shows that a round has ended. */
    boolean announced(Message.Down message, long now) {
        if (message instanceof Message.Round next) {
            return step(next.take(), next.round(), next.step(), now);
        }
        if (message instanceof Message.Look next) {
            return step(next.take(), next.round(), next.step(), now);
        }
        if (!(message instanceof Message.Read)) {
            take = NO_TAKE;
        }
        return false;
    }

    private boolean step(int nextTake, long nextRound, Step step, long now) {
        // A close belongs to the round before it, and a repeat to its own.
        if (step == Step.CLOSE || (nextTake == take && nextRound == round)) {
            return false;
        }
        boolean ended = nextTake == take;
        if (ended) {
            keeper.timed(moves, now - beganAt);
        }
        take = nextTake;
        round = nextRound;
        moves = step == Step.MOVE;
        beganAt = now;
        return ended;
    }
}
