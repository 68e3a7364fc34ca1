package onebit.learn;

import java.util.stream.IntStream;

/**
 * A batch whose purpose is to learn whom moves touch and how large they are. Everyone is heard, in depth. Where moves
 * touch few, several are made at once and then traced: the moves are numbered, those with a 1 in one binary digit are
 * made again, and each agent says whether its change is back. So its bits spell the number of the move that it felt.
 */
final class ClimbSurvey {
    /** How many moves are surveyed one by one before their breadth is trusted. */
    private static final int FIRST_ALONE = 4;

    /** Together the moves of a survey should touch at most one agent in this many. */
    private static final double SPARSENESS = 2;

    private static final int MOST_MOVES = 256;

    private final ClimbSearch search;
    private final ClimbBatch batch;
    private final ClimbReach reach;
    private final ClimbHeat heat;
    private final int agents;
    private final int[] order;
    private final long key;

    /** The square of the number of standard deviations that noise alone seldom reaches in a fleet of this size. */
    private final double significance;

    private int next;
    private long draws;
    private long surveyed;
    private int measured;
    private double breadth = 1;

    ClimbSurvey(Setup setup, ClimbSearch search, ClimbBatch batch, ClimbReach reach, ClimbHeat heat) {
        this.search = search;
        this.batch = batch;
        this.reach = reach;
        this.heat = heat;
        agents = setup.agents();
        order = IntStream.range(0, agents)
                .filter(agent -> setup.profiles().get(agent).actions() > 1)
                .toArray();
        next = order.length;
        key = Draws.key(setup.sharedSeed(), 1);
        significance = 2 * StrictMath.log(agents) + 1;
    }

    /** Returns how often each agent that has a choice has been surveyed. */
    double passes() {
        return (double) surveyed / order.length;
    }

    /** Returns about how many agents feel a move. */
    double breadth() {
        return breadth;
    }

    /** Fills the batch with the next moves to survey. */
    void propose() {
        if (next == order.length) {
            shuffle();
        }
        int room = (int) Math.min(MOST_MOVES, agents / (SPARSENESS * breadth));
        int count = measured < FIRST_ALONE || agents <= 16 ? 1 : Integer.highestOneBit(Math.max(1, room));
        batch.clear();
        while (batch.size() < count && next < order.length) {
            search.proposeBlind(order[next++]);
        }
        for (int agent = 0; agent < agents; agent++) {
            batch.setOwner(agent, 0);
        }
    }

    private void shuffle() {
        for (int place = 1; place < order.length; place++) {
            int other = Draws.below(key, draws++, place + 1);
            int agent = order[place];
            order[place] = order[other];
            order[other] = agent;
        }
        next = 0;
    }

    /** Returns how many binary digits it takes to number the moves. */
    int digits() {
        return 32 - Integer.numberOfLeadingZeros(batch.size() - 1);
    }

    /** Writes the joint action that traces one digit. */
    void trace(int digit, int[] joint) {
        System.arraycopy(search.current(), 0, joint, 0, agents);
        for (int index = 0; index < batch.size(); index++) {
            int mover = batch.move(index).mover(0);
            if ((index >>> digit & 1) != 0) {
                joint[mover] = search.tried()[mover];
            }
        }
    }

    /** Takes in whose change was back when a digit was traced. */
    void hear(int digit, Result back) {
        for (int agent = 0; agent < agents; agent++) {
            if (back.bit(agent)) {
                batch.setOwner(agent, batch.owner(agent) | 1 << digit);
            }
        }
    }

    /** Learns from the finished survey, and tallies its moves. A change has {@code noiseShare} of a reading's variance. */
    void learn(ClimbCode code, ClimbNoise noise, double noiseShare) {
        for (int index = 0; index < batch.size(); index++) {
            reach.open(batch.move(index).mover(0));
        }
        double sizes = 0;
        double roots = 0;
        for (int agent = 0; agent < agents; agent++) {
            double size = Math.abs(code.estimate(agent));
            boolean felt = size * size > significance * noiseShare * noise.variance(agent);
            if (felt && batch.owner(agent) < batch.size()) {
                reach.add(batch.move(batch.owner(agent)).mover(0), agent, size);
                sizes += size;
                roots += Math.sqrt(size);
            } else if (agents > 16) {
                batch.setOwner(agent, ClimbBatch.NOBODY);
            }
        }
        if (sizes > 0) {
            // Counts equal changes in full, and many small ones for more than their sum.
            double touched = Math.max(1, roots * roots / sizes / batch.size());
            measured = Math.min(16, measured + 1);
            breadth += (touched - breadth) / measured;
        }
        batch.tally(noise, noiseShare);
        for (int index = 0; index < batch.size(); index++) {
            heat.observe(batch.move(index).mover(0), batch.move(index).change());
        }
        surveyed += batch.size();
    }
}
