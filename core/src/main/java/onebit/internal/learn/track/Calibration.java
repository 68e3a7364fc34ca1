package onebit.internal.learn.track;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Plays random probes in growing batches until the nodes want no more, and has them take the models that they fitted.
 * It goes one step at a time, so that it can be broken off and taken up again.
 */
final class Calibration {
    static final int LEAST_PROBES = 40;

    private static final int FIRST_PROBES_PER_SEAT = 5;
    private static final int MOST_PROBES_PER_ACTION = 12;
    private static final double GROWTH = 1.5;

    /** Every so many probes, one repeats the one before, which shows the noise. */
    static final int REPEAT_EVERY = 8;

    /** So few nodes do not make the whole fleet go on. */
    private static final double IGNORED_SHARE = 0.1;

    private static final int MOST_FORMS = 16;

    private final Dialogue dialogue;
    private final LagTest lag;
    private final int[] attended;
    private int stamp;
    private int played;
    private int goal;
    private boolean done;
    private BitSet fitted = new BitSet();

    Calibration(Dialogue dialogue) {
        this.dialogue = dialogue;
        lag = new LagTest(dialogue, this::draw);
        stamp = lag.stamp();
        attended = new int[dialogue.shape.length];
        goal = firstProbes(dialogue.shape);
    }

    static int firstProbes(int[] shape) {
        return Math.min(mostProbes(shape), Math.max(LEAST_PROBES, FIRST_PROBES_PER_SEAT * shape.length));
    }

    static int mostProbes(int[] shape) {
        int wanted =
                LEAST_PROBES + MOST_PROBES_PER_ACTION * Arrays.stream(shape).sum();
        return Math.min(wanted, ProbeLog.capacity(shape.length));
    }

    /** Returns whether the nodes have taken their models. */
    boolean done() {
        return done;
    }

    /** Returns the seats that took one. */
    BitSet fitted() {
        return fitted;
    }

    /** Takes the models back, because the fleet may not stay on its last probe to negotiate from there. */
    void reopen() {
        done = false;
        goal = played + 1;
    }

    void step(Runnable then) {
        if (!lag.done()) {
            lag.step(() -> probeTopOfLadder(then));
        } else if (played < goal) {
            probe(then);
        } else {
            dialogue.think(Query.of(Topic.PASS), bits -> fit(0, then));
        }
    }

    private void probe(Runnable then) {
        boolean repeats = played % REPEAT_EVERY == REPEAT_EVERY - 1;
        probe(repeats ? dialogue.withoutAbsent(dialogue.held()) : draw(), dialogue.accord.holdMillis, then);
    }

    /** A ladder ends on a settled reading, unless it has just proved too short. */
    private void probeTopOfLadder(Runnable then) {
        if (!dialogue.mayProbe()) {
            then.run();
        } else if (stamp == lag.stamp()) {
            probe(dialogue.held(), 0, then);
        } else {
            stamp = lag.stamp();
            played = 0;
            Arrays.fill(attended, 0);
            then.run();
        }
    }

    private void probe(int[] setting, long waitMillis, Runnable then) {
        dialogue.sense(setting, waitMillis, Query.of(Topic.PROBE, stamp, 0), bits -> {
            played++;
            dialogue.present.stream().forEach(seat -> attended[seat]++);
            then.run();
        });
    }

    private void fit(int form, Runnable then) {
        dialogue.think(Query.of(Topic.FIT, stamp, form), more -> {
            if (!more.isEmpty() && form < MOST_FORMS) {
                fit(form + 1, then);
            } else {
                dialogue.think(Query.of(Topic.WANTS_PROBES), wanting -> growOrAdopt(wanting, then));
            }
        });
    }

    private void growOrAdopt(BitSet wanting, Runnable then) {
        int most = mostProbes(dialogue.shape);
        if (played < most && wanting.cardinality() > IGNORED_SHARE * dialogue.present.cardinality()) {
            goal = Math.min(most, (int) (played * GROWTH));
            then.run();
            return;
        }
        dialogue.think(Query.of(Topic.ADOPT, stamp, played), bits -> {
            done = true;
            fitted = bits;
            for (int seat = 0; seat < attended.length; seat++) {
                dialogue.accord.measured.set(seat, 2 * attended[seat] >= played);
            }
            dialogue.accord.changed();
            then.run();
        });
    }

    private int[] draw() {
        int[] probe = new int[attended.length];
        Arrays.setAll(probe, seat -> dialogue.below(dialogue.shape[seat]));
        return dialogue.withoutAbsent(probe);
    }
}
