package onebit.sim.game;

import java.util.Arrays;
import java.util.List;
import onebit.config.Printable;
import onebit.learn.Draws;

/** A game whose payoffs are all written out. */
public final class TableGame implements Game {
    /** The most payoffs in a table: agents times joint actions. */
    public static final int MAX_PAYOFFS = 1 << 25;

    private final int[] shape;
    private final int[] strides;
    private final double[] payoffs;
    private final double[] lowest;
    private final double[] highest;
    private final List<String> agentNames;
    private final List<List<String>> actionNames;

    /** Makes a game without names. See the other constructor. */
    public TableGame(int[] shape, double[] payoffs) {
        this(shape, payoffs, List.of(), List.of());
    }

    /**
     * Makes a game that takes over {@code payoffs}: every agent's, for each joint action in the order of {@link
     * JointActions}. Either list of names may be empty.
     */
    public TableGame(int[] shape, double[] payoffs, List<String> agentNames, List<List<String>> actionNames) {
        int agents = shape.length;
        if (payoffs.length % agents != 0 || payoffs.length / agents != JointActions.count(shape)) {
            throw new IllegalArgumentException(payoffs.length + " payoffs do not fit " + Arrays.toString(shape));
        }
        this.shape = shape.clone();
        this.payoffs = payoffs;
        this.agentNames = printable(agentNames);
        this.actionNames = actionNames.stream().map(TableGame::printable).toList();
        strides = new int[agents];
        for (int agent = 0; agent < agents; agent++) {
            strides[agent] = agent == 0 ? agents : strides[agent - 1] * shape[agent - 1];
        }
        lowest = Arrays.copyOf(payoffs, agents);
        highest = lowest.clone();
        for (int row = 0; row < payoffs.length; row += agents) {
            for (int agent = 0; agent < agents; agent++) {
                lowest[agent] = Math.min(lowest[agent], payoffs[row + agent]);
                highest[agent] = Math.max(highest[agent], payoffs[row + agent]);
            }
        }
    }

    /** Returns the game with payoffs uniform on [0, 1) that belongs to a seed. */
    public static TableGame random(int[] shape, long seed) {
        long key = Seeds.game(seed);
        double[] payoffs = new double[Math.toIntExact(JointActions.count(shape) * shape.length)];
        Arrays.setAll(payoffs, index -> Draws.uniform(key, index));
        return new TableGame(shape, payoffs);
    }

    @Override
    public int agents() {
        return shape.length;
    }

    @Override
    public int actions(int agent) {
        return shape[agent];
    }

    @Override
    public void utilities(int[] joint, double[] utilities) {
        System.arraycopy(payoffs, row(joint), utilities, 0, shape.length);
    }

    @Override
    public double utility(int agent, int[] joint) {
        return payoffs[row(joint) + agent];
    }

    @Override
    public double lowest(int agent) {
        return lowest[agent];
    }

    @Override
    public double highest(int agent) {
        return highest[agent];
    }

    @Override
    public String agentName(int agent) {
        return agentNames.isEmpty() ? Game.super.agentName(agent) : agentNames.get(agent);
    }

    @Override
    public String actionName(int agent, int action) {
        return actionNames.isEmpty()
                ? Game.super.actionName(agent, action)
                : actionNames.get(agent).get(action);
    }

    private static List<String> printable(List<String> names) {
        return names.stream().map(Printable::of).toList();
    }

    private int row(int[] joint) {
        int row = 0;
        for (int agent = 0; agent < strides.length; agent++) {
            row += joint[agent] * strides[agent];
        }
        return row;
    }
}
