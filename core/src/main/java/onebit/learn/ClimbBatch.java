package onebit.learn;

import java.util.Arrays;

/**
 * Moves that are tried at once. Each agent's change is put down to one of them, its owner, so that each is kept or
 * undone by itself.
 */
final class ClimbBatch {
    static final int NOBODY = -1;

    /** How much, in temperatures, a move may disturb the listeners of the others in its batch. */
    private static final double CROSSTALK = 0.35;

    private static final int MOST_MOVES = 2048;

    private final ClimbReach reach;
    private final ClimbCode code;
    private final ClimbMove[] moves;
    private final int[] owners;
    private final double[] loads;
    private final double[] activities;
    private int size;

    ClimbBatch(int agents, ClimbReach reach, ClimbCode code) {
        this.reach = reach;
        this.code = code;
        moves = new ClimbMove[Math.min(agents, MOST_MOVES)];
        Arrays.setAll(moves, index -> new ClimbMove());
        owners = new int[agents];
        loads = new double[agents];
        activities = new double[agents];
    }

    void clear() {
        size = 0;
        Arrays.fill(owners, NOBODY);
        Arrays.fill(loads, 0);
        Arrays.fill(activities, 0);
        for (int agent = 0; agent < owners.length; agent++) {
            code.expect(agent, reach.felt(agent));
        }
    }

    int size() {
        return size;
    }

    boolean full() {
        return size == moves.length;
    }

    /** Returns a move of the batch or, at {@link #size}, the draft of the next. */
    ClimbMove move(int index) {
        return moves[index];
    }

    int owner(int agent) {
        return owners[agent];
    }

    void setOwner(int agent, int index) {
        owners[agent] = index;
    }

    /** Returns whether so much of a mover's effect falls outside its list that everyone must be heard on it. */
    boolean broad(int mover, double temperature) {
        return reach.spill(mover) > 1 * temperature;
    }

    /** Returns whether a mover's effects could be told from those of the moves so far. */
    boolean fits(int mover, double temperature) {
        if (size == 0) {
            return true;
        }
        if (broad(mover, temperature) || loads[mover] == Double.POSITIVE_INFINITY) {
            return false;
        }
        double crosstalk = 0;
        for (int entry = reach.first(mover); entry < reach.end(mover) && crosstalk <= CROSSTALK; entry++) {
            int listener = reach.listener(entry);
            if (owners[listener] != NOBODY) {
                double affordable = Math.min(temperature, moves[owners[listener]].temperature());
                crosstalk += Math.min(reach.mean(entry), loads[listener]) / affordable;
            }
        }
        return crosstalk <= CROSSTALK;
    }

    /** Adds the draft, without listeners. */
    void add() {
        size++;
    }

    /** Adds the draft, and gives it the listeners that feel it more than any move so far. */
    void addWithListeners() {
        ClimbMove move = moves[size];
        for (int member = 0; member < move.size(); member++) {
            int mover = move.mover(member);
            for (int entry = reach.first(mover); entry < reach.end(mover); entry++) {
                int listener = reach.listener(entry);
                if (reach.mean(entry) > loads[listener] && reach.size(entry) > 0) {
                    owners[listener] = size;
                    loads[listener] = reach.mean(entry);
                    activities[listener] = reach.mean(entry) / reach.size(entry);
                    code.expect(listener, Math.max(reach.size(entry), 1 * move.temperature()));
                }
            }
            owners[mover] = size;
            loads[mover] = Double.POSITIVE_INFINITY;
            activities[mover] = 1;
        }
        size++;
    }

    /** Gives every agent without an owner to the first move. */
    void hearEveryone() {
        int mover = moves[0].mover(0);
        double spillSize = reach.spillSize(mover);
        boolean spills = spillSize > 0 && broad(mover, moves[0].temperature());
        for (int agent = 0; agent < owners.length; agent++) {
            if (owners[agent] == NOBODY) {
                owners[agent] = 0;
                if (spills) {
                    activities[agent] = reach.spill(mover) / spillSize / owners.length;
                    code.expect(agent, spillSize);
                }
            }
        }
    }

    /** Sums up each move from the bits so far. A change has {@code noiseShare} of the variance of one reading. */
    void tally(ClimbNoise noise, double noiseShare) {
        for (int index = 0; index < size; index++) {
            moves[index].clearTally();
        }
        for (int agent = 0; agent < owners.length; agent++) {
            if (owners[agent] != NOBODY) {
                moves[owners[agent]].tally(
                        code.estimate(agent),
                        code.variance(agent, activities[agent]),
                        noiseShare * noise.variance(agent));
            }
        }
    }

    /** Returns how many moves are not settled, and of those only the ones that want bits or only the others. */
    int unsettled(boolean wantingBits) {
        int count = 0;
        for (int index = 0; index < size; index++) {
            count += !moves[index].settled() && moves[index].wantsBits() == wantingBits ? 1 : 0;
        }
        return count;
    }
}
