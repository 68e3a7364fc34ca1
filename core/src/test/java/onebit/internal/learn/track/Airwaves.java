package onebit.internal.learn.track;

import java.util.SplittableRandom;
import onebit.learn.Preferences;

/** Radios that disturb those on their own channel. A reading is the signal over the interference and noise, in dB. */
final class Airwaves extends Scene {
    /** The power from outside the fleet on each channel, where the signal is 1. */
    final double[] foreign;

    private final double[][] heard;

    Airwaves(int radios, int channels, long seed) {
        super(radios, channels);
        SplittableRandom random = new SplittableRandom(seed);
        foreign = random.doubles(channels, 1e-4, 2e-4).toArray();
        heard = new double[radios][radios];
        for (double[] row : heard) {
            for (int other = 0; other < radios; other++) {
                row[other] = Math.pow(10, random.nextDouble(-4, -0.5));
            }
        }
        noise = 0.5;
    }

    @Override
    double reading(int agent, int[] setting) {
        double power = foreign[setting[agent]];
        for (int other = 0; other < agents; other++) {
            power += other != agent && setting[other] == setting[agent] ? heard[agent][other] : 0;
        }
        return -10 * Math.log10(power);
    }

    @Override
    double utility(int agent, double reading, int action) {
        return Math.max(0, Math.min(50, reading));
    }

    @Override
    Preferences preferences(int agent) {
        return new Preferences(actions, 1, threshold, 0, 50, Double.NaN);
    }
}
