package onebit.protocol.gateway;

import java.util.BitSet;
import onebit.learn.Course;
import onebit.learn.Result;
import onebit.learn.Setup;
import onebit.protocol.Message;
import onebit.protocol.Takes;

/** The rounds that stand, the course that they lead to, the current take, and how far back a spoilt round reaches. */
final class RoundLog implements TrialLog {
    /** One message of history is at most 32 KiB, and under SBC-PE 4 KiB, which a microcontroller can take. */
    private static final int HISTORY_BITS = 1 << 18;

    private static final int HISTORY_ROUNDS = 1 << 14;

    private final Ledger ledger;
    private final Setup setup;
    private final Result result;
    private Course course;
    private int take;

    /** Every node has vouched that it held its action throughout each round before this one. */
    private long vouched;

    /** The last anchor that is no later than {@link #vouched}. */
    private long anchor;

    private boolean contested;

    /** Throws {@link IllegalArgumentException} if the learner cannot take this set-up. */
    RoundLog(Ledger ledger, Setup setup) {
        this.ledger = ledger;
        this.setup = setup;
        result = setup.newResult();
        course = setup.start();
        take = lastTake(ledger);
        Ledger.Take last = ledger.take();
        vouched = Math.max(last == null ? 0 : last.round(), ledger.rounds() - 1);
        replay();
    }

    /** Returns the number of the last take that a ledger holds, or 0 before the first. */
    static int lastTake(Ledger ledger) {
        Ledger.Take last = ledger.take();
        return last == null ? 0 : last.number();
    }

    Ledger ledger() {
        return ledger;
    }

    int trial() {
        return ledger.charter().trial();
    }

    @Override
    public int take() {
        return take;
    }

    @Override
    public Setup setup() {
        return setup;
    }

    Course course() {
        return course;
    }

    /** Notes that all have answered the current round's announcement, which vouches for the round before. */
    void vouch() {
        vouched = course.round();
        if (course.anchored()) {
            anchor = vouched;
        }
    }

    /** Returns the round at which the next take would open. */
    @Override
    public long anchor() {
        return anchor;
    }

    /** Withdraws the trust in all rounds from this one on, so that the next take opens no later. */
    @Override
    public void distrust(long round) {
        contested = true;
        if (round < anchor) {
            vouched = round;
            course = setup.start();
            replay();
        }
    }

    /** Returns whether a seat has passed back to a nonce that had it before, as between twins. */
    boolean contested() {
        return contested;
    }

    /** Records the current round, and returns its packed result. */
    BitSet count(BitSet bits) {
        ledger.append(bits);
        result.combine(bits);
        course.advance(result);
        BitSet packed = new BitSet();
        result.pack(packed, 0);
        return packed;
    }

    /** Opens the next take: at the current round if that alone is void, or else at the last anchor vouched for. */
    void open(Cause cause, boolean onlyThisRound) {
        take = Takes.next(take);
        long from = onlyThisRound ? course.round() : anchor;
        ledger.open(new Ledger.Take(take, from, cause));
        vouched = from;
        if (from < course.round()) {
            course = setup.start();
            replay();
        }
    }

    /** Returns as much of a seat's history from a round on as fits a message. */
    Message.History history(int seat, long from) {
        int count =
                (int) Math.min(ledger.rounds() - from, Math.min(HISTORY_ROUNDS, HISTORY_BITS / (1 + result.width())));
        BitSet own = new BitSet();
        BitSet results = new BitSet();
        int[] index = {0};
        ledger.replay(from, from + count, bits -> {
            own.set(index[0], bits.get(seat));
            result.combine(bits);
            result.pack(results, index[0]++ * result.width());
        });
        return new Message.History(trial(), take, from, count, own, results);
    }

    private void replay() {
        anchor = 0;
        ledger.replay(0, ledger.rounds(), bits -> {
            if (course.ending() != null) {
                throw new IllegalArgumentException("the journal has more rounds than its learner plays");
            }
            result.combine(bits);
            course.advance(result);
            if (course.round() <= vouched && course.anchored()) {
                anchor = course.round();
            }
        });
    }
}
