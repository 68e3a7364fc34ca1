package onebit.learn;

import java.util.List;

/** How noisy each agent's readings are, on the common scale: as told at set-up, or else as it has reported. */
final class ClimbNoise {
    private static final int WINDOW = 8;

    private final double[] variances;
    private final boolean[] unknown;
    private final boolean anyUnknown;
    private int reports;
    private double mean;

    ClimbNoise(List<Profile> profiles, double factor) {
        variances = new double[profiles.size()];
        unknown = new boolean[profiles.size()];
        for (int agent = 0; agent < variances.length; agent++) {
            double deviation = factor * profiles.get(agent).noise();
            unknown[agent] = Double.isNaN(deviation);
            variances[agent] = unknown[agent] ? 0 : deviation * deviation;
            mean += variances[agent] / variances.length;
        }
        anyUnknown = profiles.stream().anyMatch(profile -> Double.isNaN(profile.noise()));
    }

    /** Returns whether some agent was not told its noise. */
    boolean anyUnknown() {
        return anyUnknown;
    }

    /** Takes in the standard deviations that the agents have just sent. */
    void report(ClimbCode code) {
        reports = Math.min(WINDOW, reports + 1);
        mean = 0;
        for (int agent = 0; agent < variances.length; agent++) {
            if (unknown[agent]) {
                variances[agent] += (code.estimate(agent) * code.estimate(agent) - variances[agent]) / reports;
            }
            mean += variances[agent] / variances.length;
        }
    }

    boolean any() {
        return mean > 0;
    }

    /** Returns the variance of one reading. */
    double variance(int agent) {
        return variances[agent];
    }

    /** Returns the mean over the agents of the variance of one reading. */
    double meanVariance() {
        return mean;
    }
}
