package onebit.internal.learn.track;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Plays probes in growing batches until the nodes want no more, and has them take the models that they fitted. The first
 * probes are random. Later ones can be added near the agreed setting, where weak effects are not masked by strong ones.
 * It goes one step at a time, so that it can be broken off and taken up again.
 */
final class Calibration {
    static final int LEAST_PROBES = 40;

    private static final int FIRST_PROBES_PER_SEAT = 6;
    private static final int MOST_PROBES_PER_ACTION = 12;
    private static final double GROWTH = 1.5;

    /** Every so many probes, one repeats the one before, which shows the noise. */
    private static final int REPEAT_EVERY = 8;

    /** So few nodes do not make the whole fleet go on. */
    private static final double IGNORED_SHARE = 0.1;

    /** In a probe near the agreed setting, about this share of the seats leaves it. */
    private static final double NEAR_SHARE = 0.2;

    private static final double NEAR_GROWTH = 0.5;
    private static final int MOST_FORMS = 16;

    private final Dialogue dialogue;
    private final LagTest lag;
    private final int[] attended;
    private int stamp;
    private int played;
    private int goal;
    private boolean near;
    private boolean done;

    Calibration(Dialogue dialogue) {
        this.dialogue = dialogue;
        lag = new LagTest(dialogue, () -> draw(1));
        stamp = lag.stamp();
        attended = new int[dialogue.shape.length];
        goal = Math.min(mostProbes(dialogue.shape), Math.max(LEAST_PROBES, FIRST_PROBES_PER_SEAT * attended.length));
    }

    /** Returns the limit on the random probes, which leaves a node's log room for the near ones. */
    static int mostProbes(int[] shape) {
        int wanted =
                LEAST_PROBES + MOST_PROBES_PER_ACTION * Arrays.stream(shape).sum();
        return Math.min(wanted, ProbeLog.capacity(shape.length) * 2 / 3);
    }

    /** Returns whether the nodes have taken their models. */
    boolean done() {
        return done;
    }

    /** Adds a batch of probes near the agreed setting, if the nodes have room for them. */
    boolean refine() {
        goal = Math.min((int) (played * (1 + NEAR_GROWTH)), ProbeLog.capacity(attended.length));
        near = true;
        done = goal <= played;
        return !done;
    }

    void step(Runnable then) {
        if (!lag.done()) {
            lag.step(() -> probeTopOfLadder(then));
        } else if (played < goal) {
            probe(then);
        } else {
            dialogue.think(Question.of(Topic.PASS), bits -> fit(0, then));
        }
    }

    private void probe(Runnable then) {
        boolean repeats = played % REPEAT_EVERY == REPEAT_EVERY - 1;
        probe(repeats ? withoutAbsent(dialogue.held()) : draw(near ? NEAR_SHARE : 1), dialogue.accord.holdMillis, then);
    }

    /** A ladder ends on a settled reading, unless it has just proved too short. */
    private void probeTopOfLadder(Runnable then) {
        if (stamp == lag.stamp()) {
            probe(dialogue.held(), 0, then);
        } else {
            stamp = lag.stamp();
            played = 0;
            Arrays.fill(attended, 0);
            then.run();
        }
    }

    private void probe(int[] setting, long waitMillis, Runnable then) {
        dialogue.sense(setting, waitMillis, Question.of(Topic.PROBE, stamp, 0), bits -> {
            played++;
            dialogue.present.stream().forEach(seat -> attended[seat]++);
            then.run();
        });
    }

    private void fit(int form, Runnable then) {
        dialogue.think(Question.of(Topic.FIT, stamp, form), more -> {
            if (!more.isEmpty() && form < MOST_FORMS) {
                fit(form + 1, then);
            } else {
                dialogue.think(Question.of(Topic.WANTS_PROBES), wanting -> growOrAdopt(wanting, then));
            }
        });
    }

    private void growOrAdopt(BitSet wanting, Runnable then) {
        int most = mostProbes(dialogue.shape);
        if (!near && played < most && wanting.cardinality() > IGNORED_SHARE * dialogue.present.cardinality()) {
            goal = Math.min(most, (int) (played * GROWTH));
            then.run();
            return;
        }
        dialogue.think(Question.of(Topic.ADOPT, stamp, played), bits -> {
            done = true;
            for (int seat = 0; seat < attended.length; seat++) {
                dialogue.accord.measured.set(seat, 2 * attended[seat] >= played);
            }
            dialogue.accord.changed();
            then.run();
        });
    }

    /** Returns the agreed setting with a share of the present seats on random actions. */
    private int[] draw(double share) {
        int[] setting = dialogue.accord.agreed.clone();
        double least = 2.0 / setting.length;
        dialogue.present.stream().forEach(seat -> {
            if (dialogue.uniform() < Math.max(share, least)) {
                setting[seat] = dialogue.below(dialogue.shape[seat]);
            }
        });
        return setting;
    }

    private int[] withoutAbsent(int[] probe) {
        int[] setting = dialogue.accord.agreed.clone();
        dialogue.present.stream().forEach(seat -> setting[seat] = probe[seat]);
        return setting;
    }
}
