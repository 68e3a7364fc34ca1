package onebit.internal.world;

import java.util.List;
import onebit.internal.learn.track.Curve;
import onebit.learn.Preferences;
import onebit.learn.Profile;

/**
 * One agent of a world.
 *
 * @param name what it is called
 * @param actions the names of its actions; the first is its safe one
 * @param preferences what it wants
 * @param curve what a reading is worth to it
 * @param bends the rising readings between which the curve is straight, or nearly; empty if the reading is the utility
 */
public record WorldAgent(String name, List<String> actions, Preferences preferences, Curve curve, List<Double> bends) {
    public static List<Profile> profiles(List<WorldAgent> agents) {
        return agents.stream().map(agent -> agent.preferences().profile()).toList();
    }
}
