package onebit.internal.learn.track;

import java.util.Arrays;

/** The last reading at each of the last few settings that were tried for real. */
final class TriedSettings {
    /** The reference is read again before this many other settings have been. */
    static final int KEPT = 8;

    private final int[][] settings = new int[KEPT][0];
    private final double[] readings = new double[KEPT];
    private int next;

    void add(int[] setting, double reading) {
        settings[next] = setting;
        readings[next] = reading;
        next = (next + 1) % KEPT;
    }

    /** Returns the last reading at a setting, or NaN. */
    double reading(int[] setting) {
        for (int age = 1; age <= KEPT; age++) {
            int slot = Math.floorMod(next - age, KEPT);
            if (Arrays.equals(settings[slot], setting)) {
                return readings[slot];
            }
        }
        return Double.NaN;
    }
}
