package onebit.protocol.node;

import java.util.Arrays;
import java.util.BitSet;
import onebit.internal.learn.steady.Glance;
import onebit.learn.Course;
import onebit.learn.Ending;
import onebit.learn.Learner;
import onebit.learn.Result;
import onebit.learn.Seat;
import onebit.learn.Setup;
import onebit.protocol.Message;

/** One node's learner, fed from live rounds or rebuilt from the gateway's history. */
final class LearnerReplica {
    private final Setup setup;
    private final Seat seat;
    private final Result result;
    private Course course;
    private Learner learner;

    /** Throws {@link IllegalArgumentException} if the learner cannot take this set-up. */
    LearnerReplica(Setup setup, Seat seat) {
        this.setup = setup;
        this.seat = seat;
        result = setup.newResult();
        course = setup.start();
        learner = course.seat(seat);
    }

    Learner learner() {
        return learner;
    }

    /** Returns this seat's action in a round of the check for a moved world. */
    int action(Glance glance) {
        return glance.action(setup, seat.agent());
    }

    long heard() {
        return course.round();
    }

    boolean ended() {
        return course.ending() != null;
    }

    boolean answered() {
        Ending ending = course.ending();
        return ending != null && ending.answered();
    }

    /** Starts over if rounds from {@code round} on were heard, since the gateway has taken them back. */
    void forgetFrom(long round) {
        if (heard() > round) {
            course = setup.start();
            learner = course.seat(seat);
        }
    }

    void hear(boolean bit, double utility, BitSet results, int index) {
        result.unpack(results, index * result.width());
        course.advance(result);
        learner.hear(bit, utility, result);
    }

    /** Takes in a piece of history up to {@code until}, and returns whether it was the piece that is needed next. */
    boolean replay(Message.History history, long until) {
        long before = heard();
        if (history.from() == before) {
            for (int i = 0; i < history.count() && heard() < until && !ended(); i++) {
                hear(history.own().get(i), Double.NaN, history.results(), i);
            }
        }
        return heard() > before;
    }

    NodeResult result(Ending ending, long rounds) {
        return new NodeResult(
                ending,
                rounds,
                ending.answered() ? learner.choice() : null,
                Arrays.stream(learner.counters()).boxed().toList());
    }
}
