package onebit.internal.learn.track;

import java.util.Arrays;
import java.util.List;
import onebit.learn.Profile;
import onebit.learn.Setup;

/** Small jobs on settings: arrays of each seat's action, or {@link Cue#SAFE}, that nobody changes once they are made. */
final class JointSettings {
    private JointSettings() {}

    /** Returns each seat's number of actions. */
    static int[] shape(Setup setup) {
        int[] shape = new int[setup.agents()];
        for (int seat = 0; seat < shape.length; seat++) {
            shape[seat] = setup.profiles().get(seat).actions();
        }
        return shape;
    }

    /** Returns the unit in which gains travel: the largest span of weighted utility, or 1 if there is none. */
    static double unit(Setup setup) {
        double largest = 0;
        for (Profile profile : setup.profiles()) {
            largest = Math.max(largest, profile.span());
        }
        return largest < Double.MIN_NORMAL ? 1 : largest;
    }

    static int[] with(int[] setting, int seat, int action) {
        int[] changed = setting.clone();
        changed[seat] = action;
        return changed;
    }

    /** Returns how many seats must move to get from one setting to the other. */
    static int distance(int[] from, int[] to) {
        int movers = 0;
        for (int seat = 0; seat < from.length; seat++) {
            movers += from[seat] == to[seat] ? 0 : 1;
        }
        return movers;
    }

    static List<Integer> list(int[] setting) {
        return Arrays.stream(setting).boxed().toList();
    }
}
