package onebit.internal.learn.track;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The settings of one series of probes, in order, with what an agent read at each. */
final class ProbeLog {
    private static final int MOST_PROBES = 4_000;
    private static final int MOST_ACTIONS_KEPT = 1 << 20;

    final int stamp;
    final int seats;

    private final List<byte[]> settings = new ArrayList<>();
    private final BitSet linked = new BitSet();
    private double[] readings = new double[16];

    ProbeLog(int stamp, int seats) {
        this.stamp = stamp;
        this.seats = seats;
    }

    /** Returns how many probes an agent keeps. */
    static int capacity(int seats) {
        return Math.min(MOST_PROBES, MOST_ACTIONS_KEPT / seats);
    }

    /** Adds a probe. It {@code follows} if it came so soon after the last that the world had little time to change. */
    void add(int[] setting, double reading, boolean follows) {
        int probe = size();
        if (probe == capacity(seats)) {
            return;
        }
        if (probe == readings.length) {
            readings = Arrays.copyOf(readings, 2 * probe);
        }
        byte[] packed = new byte[seats];
        for (int seat = 0; seat < seats; seat++) {
            packed[seat] = (byte) (setting[seat] + 1);
        }
        settings.add(packed);
        readings[probe] = reading;
        linked.set(probe, follows && probe > 0);
    }

    int size() {
        return settings.size();
    }

    double reading(int probe) {
        return readings[probe];
    }

    boolean follows(int probe) {
        return linked.get(probe);
    }

    /** Returns whether a probe follows one of the same setting. */
    boolean repeats(int probe) {
        return follows(probe) && Arrays.equals(settings.get(probe), settings.get(probe - 1));
    }

    int[] setting(int probe, int[] into) {
        byte[] packed = settings.get(probe);
        for (int seat = 0; seat < seats; seat++) {
            into[seat] = (packed[seat] & 0xFF) - 1;
        }
        return into;
    }

    double medianReading() {
        return Robust.median(readings, size());
    }

    /** Returns the typical change from one reading to the next, among the repeats or among the others. */
    double typicalChange(boolean ofRepeats) {
        double[] changes = new double[size()];
        int count = 0;
        for (int probe = 1; probe < size(); probe++) {
            if (follows(probe) && repeats(probe) == ofRepeats) {
                changes[count++] = readings[probe] - readings[probe - 1];
            }
        }
        return Robust.size(changes, count);
    }
}
