package onebit.internal.learn.track;

import java.util.SplittableRandom;
import onebit.learn.Preferences;

/** A row of lamps, each over a desk that its neighbours light too. Sensors give {@code zero + unit · lux}. */
final class Desks extends Scene {
    final double[][] gains;
    final double[] targets;
    final double[] levels;
    final long seed;
    double daylight = 100;
    double unit = 1;
    double zero;

    /** The lux between two values that a sensor can give, or 0. */
    double resolution;

    Desks(int lamps, long seed, double... levels) {
        super(lamps, levels.length);
        this.levels = levels;
        this.seed = seed;
        SplittableRandom random = new SplittableRandom(seed);
        gains = new double[lamps][lamps];
        targets = new double[lamps];
        for (int desk = 0; desk < lamps; desk++) {
            for (int lamp = 0; lamp < lamps; lamp++) {
                gains[desk][lamp] = random.nextDouble(200, 300) * Math.pow(0.45, Math.abs(desk - lamp));
            }
            targets[desk] = random.nextDouble(380, 480);
        }
        noise = 3;
    }

    Desks(int lamps, long seed) {
        this(lamps, seed, 0, 0.5, 1);
    }

    void scale(int lamp, double factor) {
        for (double[] row : gains) {
            row[lamp] *= factor;
        }
    }

    @Override
    double reading(int agent, int[] setting) {
        double lux = daylight * Math.pow(0.8, agent);
        for (int lamp = 0; lamp < agents; lamp++) {
            lux += gains[agent][lamp] * levels[setting[lamp]];
        }
        return zero + unit * (resolution == 0 ? lux : resolution * Math.rint(lux / resolution));
    }

    @Override
    double utility(int agent, double reading, int action) {
        return Math.max(0, 1 - Math.abs((reading - zero) / unit - targets[agent]) / 250) - 0.1 * levels[action];
    }

    @Override
    Preferences preferences(int agent) {
        return new Preferences(actions, 1, threshold, -0.1, 1, Double.NaN);
    }
}
