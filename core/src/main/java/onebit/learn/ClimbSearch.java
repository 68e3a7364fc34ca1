package onebit.learn;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The annealing itself: which moves to try next, and which of them to keep. It knows nothing of rounds. */
final class ClimbSearch {
    /** A fleet no larger than this tries one move at a time: there is little to gain, and weak links may be missed. */
    private static final int SMALL_FLEET = 16;

    /** The chance that a move takes one more mover along. */
    private static final double COMPANY = 0.15;

    /** The chance that a move is tried although it is remembered as hopeless. */
    private static final double RETRY = 0.03;

    private final int[] shape;
    private final int[] current;
    private final int[] tried;

    /** The agents that have a choice, those that have waited longest first. */
    private final int[] queue;

    private final int[] served;
    private final long key;
    private final ClimbReach reach;
    private final ClimbHeat heat;
    private final ClimbBatch batch;
    private final ClimbMemory memory;
    private final ClimbNoise noise;
    private long draws;
    private double level;

    ClimbSearch(Setup setup, ClimbReach reach, ClimbHeat heat, ClimbBatch batch, ClimbMemory memory, ClimbNoise noise) {
        this.reach = reach;
        this.heat = heat;
        this.batch = batch;
        this.memory = memory;
        this.noise = noise;
        shape = setup.profiles().stream().mapToInt(Profile::actions).toArray();
        key = Draws.key(setup.sharedSeed(), 0);
        current = new int[shape.length];
        Arrays.setAll(current, agent -> below(shape[agent]));
        tried = current.clone();
        queue = IntStream.range(0, shape.length)
                .filter(agent -> shape[agent] > 1)
                .toArray();
        served = new int[queue.length];
    }

    /** Returns the joint action at which the search stands. The array is live. */
    int[] current() {
        return current;
    }

    /** Returns the same with the moves under trial made. The array is live. */
    int[] tried() {
        return tried;
    }

    /** Returns the sum of the changes that were kept. Its errors add up, so it compares only states close in time. */
    double level() {
        return level;
    }

    void jumpTo(int[] joint) {
        System.arraycopy(joint, 0, current, 0, current.length);
        System.arraycopy(joint, 0, tried, 0, current.length);
        for (int agent = 0; agent < current.length; agent++) {
            memory.wear(agent, 16 * heat.scale(agent));
        }
    }

    /** Lets about this share of the agents, and at least one, try another action for their own sake. */
    void proposeSelfish(double share) {
        int surely = queue[below(queue.length)];
        for (int agent : queue) {
            if (uniform() < share || agent == surely) {
                tried[agent] = otherAction(agent);
            }
        }
    }

    /** Keeps the moves of those who said that they gained. */
    void concludeSelfish(Result gained) {
        for (int agent : queue) {
            current[agent] = gained.bit(agent) ? tried[agent] : current[agent];
            tried[agent] = current[agent];
        }
    }

    /** Adds any move of this agent alone to the batch, whatever is remembered of it. */
    void proposeBlind(int mover) {
        draft(mover);
        batch.add();
    }

    /** Fills the batch with moves that have some hope and are unlikely to touch the same agents. */
    void proposeBatch() {
        batch.clear();
        while (batch.size() == 0) {
            int waiting = 0;
            int done = 0;
            boolean closed = false;
            for (int mover : queue) {
                if (closed || !batch.fits(mover, heat.temperature(mover))) {
                    queue[waiting++] = mover;
                } else {
                    served[done++] = mover;
                    closed = offer(mover) && (batch.full() || alone(batch.move(batch.size() - 1)));
                }
            }
            System.arraycopy(served, 0, queue, waiting, done);
        }
        if (batch.size() == 1 && (!noise.any() || alone(batch.move(0)))) {
            batch.hearEveryone();
        }
    }

    private boolean alone(ClimbMove move) {
        boolean alone = shape.length <= SMALL_FLEET;
        for (int member = 0; member < move.size(); member++) {
            alone |= batch.broad(move.mover(member), move.temperature());
        }
        return alone;
    }

    /** Draws a move led by this agent, and returns whether it joined the batch. */
    private boolean offer(int mover) {
        ClimbMove move = draft(mover);
        for (int more = 1; more < ClimbMove.MOST_MOVERS && uniform() < (more == 1 ? COMPANY : 0.25); more++) {
            int last = move.mover(move.size() - 1);
            int partner = reach.neighbour(last, uniform());
            if (shape[partner] > 1 && tried[partner] == current[partner] && batch.fits(partner, move.temperature())) {
                move.join(partner);
                tried[partner] = answer(partner, last);
            }
        }
        if (memory.hope(move, tried, heat.scale(mover)) > move.bar() || uniform() < RETRY) {
            batch.addWithListeners();
            return true;
        }
        copy(move, current, tried);
        return false;
    }

    private ClimbMove draft(int mover) {
        ClimbMove move = batch.move(batch.size());
        move.reset(mover, heat.bar(mover, uniform()), heat.temperature(mover));
        tried[mover] = otherAction(mover);
        return move;
    }

    /** Neighbours often stand in for each other, so a partner mostly takes the opposite step. */
    private int answer(int partner, int mover) {
        int opposite = current[partner] + current[mover] - tried[mover];
        boolean possible = opposite >= 0 && opposite < shape[partner];
        return possible && uniform() < 0.75 ? opposite : otherAction(partner);
    }

    /** Actions may or may not be in order, so half of the steps are short and half go anywhere. */
    private int otherAction(int agent) {
        int actions = shape[agent];
        if (actions > 4 && uniform() < 0.5) {
            int step = 1 + below(1 << below(31 - Integer.numberOfLeadingZeros(actions)));
            int near = current[agent] + (uniform() < 0.5 ? step : -step);
            if (near >= 0 && near < actions) {
                return near;
            }
        }
        return (current[agent] + 1 + below(actions - 1)) % actions;
    }

    /** Keeps the moves of the batch that beat their bar, undoes the others, and returns whether any was kept. */
    boolean conclude() {
        boolean moved = false;
        for (int index = 0; index < batch.size(); index++) {
            ClimbMove move = batch.move(index);
            memory.record(move, tried, move.change() + 1 * move.deviation());
            if (move.wins()) {
                moved = true;
                level += move.change();
                memory.keep(move, move.change(), reach);
                memory.record(move, current, 1 * move.deviation() - move.change());
                copy(move, tried, current);
            } else {
                copy(move, current, tried);
            }
        }
        return moved;
    }

    private static void copy(ClimbMove move, int[] from, int[] to) {
        for (int member = 0; member < move.size(); member++) {
            to[move.mover(member)] = from[move.mover(member)];
        }
    }

    private double uniform() {
        return Draws.uniform(key, draws++);
    }

    private int below(int bound) {
        return Draws.below(key, draws++, bound);
    }
}
