package onebit.sim.game;

import onebit.learn.Draws;

/**
 * A random game that stores nothing: a payoff is a hash of the key, the joint action and the agent. Where the game
 * would fit a table, its payoffs are those of {@link TableGame#random}.
 */
record HashedGame(int agents, int actionsEach, long key) implements Game {
    @Override
    public int actions(int agent) {
        return actionsEach;
    }

    @Override
    public void utilities(int[] joint, double[] utilities) {
        long first = firstDraw(joint);
        for (int agent = 0; agent < agents; agent++) {
            utilities[agent] = Draws.uniform(key, first + agent);
        }
    }

    @Override
    public double utility(int agent, int[] joint) {
        return Draws.uniform(key, firstDraw(joint) + agent);
    }

    @Override
    public double lowest(int agent) {
        return 0;
    }

    @Override
    public double highest(int agent) {
        return Math.nextDown(1.0);
    }

    // A joint action's place in the walk may have thousands of digits. Whatever outgrows an int is hashed away.
    private long firstDraw(int[] joint) {
        long hash = 0;
        long place = 0;
        for (int agent = agents - 1; agent >= 0; agent--) {
            place = place * actionsEach + joint[agent];
            if (place > Integer.MAX_VALUE) {
                hash = Draws.key(Draws.key(hash, agent), place);
                place = 0;
            }
        }
        return hash + place * agents;
    }
}
