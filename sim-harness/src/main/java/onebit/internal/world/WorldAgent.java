package onebit.internal.world;

import java.util.List;
import onebit.internal.learn.track.Curve;
import onebit.learn.Preferences;
import onebit.learn.Profile;

/**
 * One agent of a world.
 *
 * @param name what it is called
 * @param actions the names of its actions
 * @param preferences what it wants
 * @param curve what a reading is worth to it
 * @param bends the rising readings between which the curve is straight, or nearly; empty if the reading is the utility
 * @param safeAction what it holds while there is no answer
 */
public record WorldAgent(
        String name, List<String> actions, Preferences preferences, Curve curve, List<Double> bends, int safeAction) {
    /** Makes an agent whose first action is its safe one. */
    public WorldAgent(String name, List<String> actions, Preferences preferences, Curve curve, List<Double> bends) {
        this(name, actions, preferences, curve, bends, 0);
    }

    public static int[] safeActions(List<WorldAgent> agents) {
        return agents.stream().mapToInt(WorldAgent::safeAction).toArray();
    }

    /** Returns an action that {@code track} names, where a negative one stands for the safe action. */
    public int orSafe(int action) {
        return action < 0 ? safeAction : action;
    }

    public static List<Profile> profiles(List<WorldAgent> agents) {
        return agents.stream().map(agent -> agent.preferences().profile()).toList();
    }
}
