package onebit.internal.learn.track;

import java.util.List;

/**
 * A change of the agreed setting.
 *
 * @param before each seat's agreed action until now, or {@link Cue#SAFE}
 * @param after each seat's agreed action from now on, or {@link Cue#SAFE}
 * @param gain the welfare that the nodes expect it to add, in the user's units; NaN for the first setting. It may be
 *     negative where the move lifts a node over its threshold.
 */
public record Agreement(List<Integer> before, List<Integer> after, double gain) {}
