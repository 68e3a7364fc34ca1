package onebit.internal.world;

import java.util.List;
import onebit.internal.learn.track.Curve;
import onebit.learn.Preferences;

/**
 * One agent of a world.
 *
 * @param name what it is called
 * @param actions the names of its actions; the first is its safe one
 * @param preferences what it wants
 * @param curve what a reading is worth to it
 */
public record WorldAgent(String name, List<String> actions, Preferences preferences, Curve curve) {}
