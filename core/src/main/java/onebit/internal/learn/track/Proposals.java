package onebit.internal.learn.track;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Draws the next setting to compare. It learns which sorts of move pay in this fleet, and whom each seat's moves affect,
 * so that it can pair a move with a neighbour's answer to it.
 */
final class Proposals {
    /** A sort of move. Steps suit actions that are levels, and the others actions that are alternatives. */
    enum Sort {
        /** One seat goes to the next action up or down. */
        STEP,
        /** One seat goes to any other action. */
        JUMP,
        /** One seat steps, and a neighbour steps the other way. */
        TRADE,
        /** As a trade, and a third seat steps either way. */
        TRIPLE,
        /** One seat takes a neighbour's action, and that goes to any other. */
        EVICT,
        /** Any seats go to a setting that was agreed before, or to a random one. It is never drawn for a near move. */
        RECALL;

        boolean single() {
            return this == STEP || this == JUMP;
        }
    }

    /** One drawn move. */
    static final class Proposal {
        final Sort sort;
        final int index;
        final int mover;
        final int[] setting;

        Proposal(int index, int mover, int[] setting) {
            sort = SORTS[index];
            this.index = index;
            this.mover = mover;
            this.setting = setting;
        }
    }

    static final Sort[] SORTS = Sort.values();

    /** How many agreed settings are remembered. */
    static final int RECALLED = 8;

    /** The index of the last sort, which moves many seats at once. */
    static final int FAR = SORTS.length - 1;

    private static final int DRAWS = 50;
    private static final int MOST_REMEMBERED = 100_000;
    private static final double FORGETTING = 0.999;
    private static final double PRIOR_TRIES = 20;
    private static final double INFLUENCE_RATE = 0.2;
    private static final double GREED = 1.5;

    private final Dialogue dialogue;
    private final int[] shape;
    private final double[] tries = new double[SORTS.length];
    private final double[] wins = new double[SORTS.length];

    /** By mover: how much its moves change each other seat's worth. */
    private final float[][] influence;

    private final Set<Long> tried = new HashSet<>();
    private final Deque<int[]> agreedBefore = new ArrayDeque<>();
    private double typicalGain;
    private int singles;

    Proposals(Dialogue dialogue) {
        this.dialogue = dialogue;
        shape = dialogue.shape;
        influence = new float[shape.length][shape.length];
        typicalGain = dialogue.accord.typicalGain;
        singles = typicalGain > 0 ? 1 : 0;
    }

    /** Returns how much one move typically changes the welfare. Prices and temperatures are shares of it. */
    double typicalGain() {
        return typicalGain;
    }

    /** Returns about how many single moves there are. */
    int breadth(int[] movable) {
        return Arrays.stream(movable).map(seat -> Math.min(shape[seat] - 1, 4)).sum();
    }

    /** Lets every setting be drawn again, but for these. */
    void forgetAllBut(int[]... settings) {
        tried.clear();
        for (int[] setting : settings) {
            tried.add(hash(setting));
        }
    }

    /** Returns a setting near this one that has not been drawn since the last forgetting, or null if none turns up. */
    @Nullable
    Proposal near(int[] setting, int[] movable) {
        if (tried.size() > MOST_REMEMBERED) {
            forgetAllBut(setting);
        }
        for (int draw = 0; draw < DRAWS && movable.length > 0; draw++) {
            int index = drawSort();
            int mover = movable[dialogue.below(movable.length)];
            int[] moved = setting.clone();
            if (move(SORTS[index], moved, mover, movable) && tried.add(hash(moved))) {
                return new Proposal(index, mover, moved);
            }
        }
        return null;
    }

    /** Returns a setting near this one if any is left, and else any that has not been drawn, or null if none turns up. */
    @Nullable
    Proposal nearOrFar(int[] setting, int[] movable) {
        Proposal near = near(setting, movable);
        for (int draw = 0; near == null && draw < DRAWS && movable.length > 0; draw++) {
            int[] far = setting.clone();
            for (int seat : movable) {
                far[seat] = dialogue.below(shape[seat]);
            }
            if (tried.add(hash(far))) {
                return new Proposal(FAR, movable[0], far);
            }
        }
        return near;
    }

    /** Notes an agreed setting, and returns whether it is one of the remembered ones. */
    boolean remember(int[] agreed) {
        boolean again = agreedBefore.removeIf(earlier -> Arrays.equals(earlier, agreed));
        agreedBefore.addFirst(agreed);
        if (agreedBefore.size() > RECALLED) {
            agreedBefore.removeLast();
        }
        return again;
    }

    /** Returns the next of the remembered settings in turn, as far as the movable seats can reach it, or null for none. */
    @Nullable
    Proposal recall(int[] setting, int[] movable, int turn) {
        int[] earlier = agreedBefore.stream().skip(turn).findFirst().orElse(setting);
        int[] recalled = setting.clone();
        for (int seat : movable) {
            recalled[seat] = earlier[seat] == Cue.SAFE ? setting[seat] : earlier[seat];
        }
        return tried.add(hash(recalled)) && movable.length > 0 ? new Proposal(FAR, movable[0], recalled) : null;
    }

    /** Takes what a proposal was found to gain, and whether that was a step forward. */
    void learn(Proposal proposal, double gain, boolean won, GainMeter meter) {
        for (int index = 0; index < SORTS.length; index++) {
            tries[index] *= FORGETTING;
            wins[index] *= FORGETTING;
        }
        tries[proposal.index]++;
        wins[proposal.index] += won ? 1 : 0;
        if (proposal.sort.single()) {
            singles = Math.min(singles + 1, 200);
            typicalGain += (Math.abs(gain) - typicalGain) / singles;
            float[] row = influence[proposal.mover];
            for (int seat = 0; seat < row.length; seat++) {
                row[seat] += (float) (INFLUENCE_RATE * (Math.abs(meter.gain(seat)) - row[seat]));
            }
        }
    }

    private int drawSort() {
        double[] weights = new double[FAR];
        double total = 0;
        for (int index = 0; index < FAR; index++) {
            double rate = (wins[index] + (SORTS[index].single() ? 3 : 1)) / (tries[index] + PRIOR_TRIES);
            weights[index] = StrictMath.pow(rate, GREED);
            total += weights[index];
        }
        double draw = total * dialogue.uniform();
        int index = 0;
        while (index < FAR - 1 && (draw -= weights[index]) >= 0) {
            index++;
        }
        return index;
    }

    private boolean move(Sort sort, int[] setting, int mover, int[] movable) {
        int direction = 2 * dialogue.below(2) - 1;
        if (sort.single()) {
            return sort == Sort.STEP ? step(setting, mover, direction) : jump(setting, mover);
        }
        int neighbour = neighbour(mover, movable);
        if (neighbour == mover) {
            return false;
        } else if (sort == Sort.EVICT) {
            boolean can = setting[neighbour] != setting[mover] && setting[neighbour] < shape[mover];
            setting[mover] = setting[neighbour];
            return can && jump(setting, neighbour);
        }
        boolean traded = step(setting, mover, direction) && step(setting, neighbour, -direction);
        if (sort == Sort.TRADE || !traded) {
            return traded;
        }
        int third = neighbour(neighbour, movable);
        return third != mover && third != neighbour && step(setting, third, 2 * dialogue.below(2) - 1);
    }

    private boolean step(int[] setting, int seat, int direction) {
        setting[seat] += direction;
        return setting[seat] >= 0 && setting[seat] < shape[seat];
    }

    private boolean jump(int[] setting, int seat) {
        setting[seat] = (setting[seat] + 1 + dialogue.below(shape[seat] - 1)) % shape[seat];
        return true;
    }

    /** Draws a seat in proportion to the square of the mover's influence on it. It is the mover if there is no other. */
    private int neighbour(int mover, int[] movable) {
        double total = 0;
        for (int seat : movable) {
            total += weight(mover, seat);
        }
        double draw = total * dialogue.uniform();
        for (int seat : movable) {
            if ((draw -= weight(mover, seat)) < 0) {
                return seat;
            }
        }
        return mover;
    }

    private double weight(int mover, int seat) {
        return seat == mover ? 0 : (double) influence[mover][seat] * influence[mover][seat] + Float.MIN_NORMAL;
    }

    private static long hash(int[] setting) {
        long hash = 0;
        for (int action : setting) {
            hash = (hash + action + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return hash;
    }
}
