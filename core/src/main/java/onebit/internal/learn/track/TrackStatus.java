package onebit.internal.learn.track;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tracking fleet at one moment, as far as its bits tell. The lists of seats are in order.
 *
 * @param activity what it is busy with
 * @param agreed each seat's agreed action, which is {@link Cue#SAFE} for a seat that has none; null before the first
 * @param away the seats that are not announced as present
 * @param underThreshold the seats that last said that their utility is not above their threshold
 * @param unmodelled the seats that are left where they are, because they have no model or no reading
 * @param inert the seats whose actions were found to change no reading, as with a dead lamp
 * @param modelsPoor whether the models predict too badly to negotiate on
 * @param moves how often an actuator's agreed action has changed
 */
public record TrackStatus(
        Activity activity,
        @Nullable List<Integer> agreed,
        List<Integer> away,
        List<Integer> underThreshold,
        List<Integer> unmodelled,
        List<Integer> inert,
        boolean modelsPoor,
        long moves) {}
