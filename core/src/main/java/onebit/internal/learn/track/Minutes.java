package onebit.internal.learn.track;

import java.util.BitSet;
import java.util.List;

/** Makes the course's decisions and findings known: in the accord, and to the listener. */
final class Minutes {
    private final Accord accord;
    private final TrackListener listener;
    private final double unit;

    Minutes(Accord accord, TrackListener listener, double unit) {
        this.accord = accord;
        this.listener = listener;
        this.unit = unit;
    }

    /** Makes a setting the agreed one. The gain is in largest spans, or NaN. */
    void agree(int[] setting, double gain, double typicalGain) {
        int[] before = accord.agreed;
        accord.agreed = setting;
        accord.moves += JointSettings.distance(before, setting);
        accord.typicalGain = typicalGain;
        accord.changed();
        listener.agreed(new Agreement(JointSettings.list(before), JointSettings.list(setting), gain * unit));
    }

    void found(Discovery discovery) {
        listener.found(discovery, List.of());
    }

    void found(Discovery discovery, BitSet seats) {
        if (!seats.isEmpty()) {
            listener.found(discovery, seats.stream().boxed().toList());
        }
    }

    void found(Discovery discovery, int seat) {
        listener.found(discovery, List.of(seat));
    }
}
