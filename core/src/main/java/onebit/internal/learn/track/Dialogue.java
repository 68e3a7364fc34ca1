package onebit.internal.learn.track;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import onebit.learn.Draws;
import org.jspecify.annotations.Nullable;

/**
 * The course's end of the rounds. Each step of the course asks one question here and says what is to follow from the
 * bits, so that a procedure of many rounds reads from top to bottom.
 */
final class Dialogue {
    final int[] shape;
    final Accord accord;
    final BitSet present = new BitSet();

    private final long key;
    private long draws;
    private long millis;
    private boolean mayProbe;
    private int[] held;
    private boolean mustMove = true;
    private @Nullable Cue cue;
    private Consumer<BitSet> then = bits -> {};
    private long readAtMillis;
    private long readingMillis;

    Dialogue(int[] shape, Accord accord, long sharedSeed) {
        this.shape = shape;
        this.accord = accord;
        key = Draws.key(sharedSeed, accord.lives);
        held = accord.agreed;
        present.set(0, shape.length);
    }

    /** Takes the bits of the last cue, or null to begin with {@code afresh}, and returns the next cue. */
    Cue turn(long nowMillis, boolean probingAllowed, @Nullable BitSet bits, Runnable afresh) {
        Cue last = cue;
        millis = nowMillis;
        mayProbe = probingAllowed;
        cue = null;
        if (bits == null || last == null) {
            mustMove = true;
            afresh.run();
        } else {
            if (last.kind() != Cue.Kind.THINK) {
                readAtMillis = millis;
            }
            if (last.kind() == Cue.Kind.READ) {
                readingMillis = Math.max(0, millis - last.timeMillis - last.waitMillis());
            }
            bits.and(present);
            then.accept(bits);
        }
        return asked();
    }

    /** Asks a question that needs no reading. The fleet first leaves a probe if its hours are over. */
    void think(Query query, Consumer<BitSet> next) {
        if (!mayProbe && !Arrays.equals(held, accord.agreed)) {
            sense(accord.agreed, accord.holdMillis, Query.of(Topic.PASS), ignored -> think(query, next));
        } else if (mustMove) {
            sense(withoutAbsent(held), 0, Query.of(Topic.PASS), ignored -> think(query, next));
        } else {
            ask(Cue.Kind.THINK, 0, query, next);
        }
    }

    /** Asks a question about the readings so far, which takes one more round to vouch for the last of them. */
    void thinkOver(Query query, Consumer<BitSet> next) {
        think(Query.of(Topic.PASS), ignored -> think(query, next));
    }

    /** Has a setting read: after the hold if the fleet must move to it, and else after a wait. */
    void read(int[] setting, long waitMillis, Query query, Consumer<BitSet> next) {
        sense(setting, mustMove || !Arrays.equals(setting, held) ? accord.holdMillis : waitMillis, query, next);
    }

    /** Has a setting read after just this wait. */
    void sense(int[] setting, long waitMillis, Query query, Consumer<BitSet> next) {
        boolean moves = mustMove || !Arrays.equals(setting, held);
        mustMove = false;
        held = setting;
        ask(moves ? Cue.Kind.MOVE : Cue.Kind.READ, waitMillis, query, next);
    }

    /** Returns a setting in which the seats that are away are left on their agreed actions. */
    int[] withoutAbsent(int[] setting) {
        int[] possible = accord.agreed.clone();
        present.stream().forEach(seat -> possible[seat] = setting[seat]);
        return possible;
    }

    long millis() {
        return millis;
    }

    boolean mayProbe() {
        return mayProbe;
    }

    int[] held() {
        return held;
    }

    long sinceReading() {
        return millis - readAtMillis;
    }

    /** Returns how long the last round took that only read, less its wait. */
    long readingMillis() {
        return readingMillis;
    }

    int below(int bound) {
        return Draws.below(key, draws++, bound);
    }

    double uniform() {
        return Draws.uniform(key, draws++);
    }

    /** Returns a name for a series of rounds that no node has seen lately. */
    int stamp() {
        return (int) Draws.bits(key, draws++) | 1;
    }

    private void ask(Cue.Kind kind, long waitMillis, Query query, Consumer<BitSet> next) {
        cue = new Cue(kind, waitMillis, millis, held, accord.agreed, query);
        then = next;
    }

    private Cue asked() {
        if (cue == null) {
            throw new IllegalStateException("a step of the course asked nothing");
        }
        return cue;
    }
}
