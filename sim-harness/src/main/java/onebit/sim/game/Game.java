package onebit.sim.game;

import java.util.stream.IntStream;

/** Each agent's utility at each joint action. A game is immutable and may be shared between threads. */
public interface Game {
    int agents();

    /** Returns how many actions an agent has. */
    int actions(int agent);

    /** Writes every agent's utility, without noise, into {@code utilities}. It allocates nothing. */
    void utilities(int[] joint, double[] utilities);

    /** Returns one agent's utility: exactly the value that {@link #utilities} gives it. It allocates nothing. */
    double utility(int agent, int[] joint);

    /** Returns a lower bound on an agent's utility. */
    double lowest(int agent);

    /** Returns an upper bound on an agent's utility. */
    double highest(int agent);

    default String agentName(int agent) {
        return "agent " + (agent + 1);
    }

    default String actionName(int agent, int action) {
        return Integer.toString(action);
    }

    /** Returns each agent's number of actions. */
    default int[] shape() {
        return IntStream.range(0, agents()).map(this::actions).toArray();
    }
}
