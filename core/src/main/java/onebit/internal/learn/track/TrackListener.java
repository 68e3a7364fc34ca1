package onebit.internal.learn.track;

import java.util.List;

/** Hears what a {@link TrackCourse} decides and finds, from within its calls. */
public interface TrackListener {
    /** A listener that hears nothing. */
    TrackListener NONE = new TrackListener() {};

    /** Takes a new agreed setting, before any cue carries it. */
    default void agreed(Agreement agreement) {}

    /** Takes a finding, with the seats that it is about. */
    default void found(Discovery discovery, List<Integer> seats) {}
}
