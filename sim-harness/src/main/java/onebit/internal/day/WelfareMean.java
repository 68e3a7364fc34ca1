package onebit.internal.day;

import java.util.Arrays;
import java.util.List;
import onebit.internal.world.Observation;
import onebit.internal.world.WorldAgent;
import onebit.learn.Preferences;

/**
 * The welfare of a run over time. A request stands for the time back to its move or to the request before, and on to the
 * next move. Where a world does not tell the truth every time, the readings stand in for it.
 */
public final class WelfareMean {
    /** An agent's last reading stands in for fewer failed ones than this. */
    private static final int STALE_AFTER = 30;

    private final Preferences[] preferences;
    private final long[] failures;
    private final double[] utilities;
    private final Integral truth = new Integral();
    private final Integral read = new Integral();
    private final Integral under = new Integral();

    /**
     * How well a fleet did.
     *
     * @param truthful whether {@code last} and {@code mean} are the truth; otherwise they are what the agents read
     * @param last the welfare at the last request, or NaN if an agent has no recent reading
     * @param lastTruth the true welfare at the last request, or NaN if the world did not tell it then
     * @param mean the welfare over the whole run
     * @param underThreshold the share of the time in which an agent read a utility that was not above its threshold
     * @param utilities what each agent read last
     */
    public record Summary(
            boolean truthful,
            double last,
            double lastTruth,
            double mean,
            double underThreshold,
            List<Double> utilities) {}

    WelfareMean(List<WorldAgent> agents) {
        preferences = agents.stream().map(WorldAgent::preferences).toArray(Preferences[]::new);
        utilities = new double[preferences.length];
        failures = new long[preferences.length];
        Arrays.fill(utilities, Double.NaN);
    }

    void add(Observation seen, long since, long time) {
        double sum = 0;
        boolean below = false;
        for (int agent = 0; agent < utilities.length; agent++) {
            if (!Double.isNaN(seen.utility(agent))) {
                utilities[agent] = seen.utility(agent);
                failures[agent] = 0;
            } else if (++failures[agent] >= STALE_AFTER) {
                utilities[agent] = Double.NaN;
            }
            sum += preferences[agent].weight() * utilities[agent];
            below |= utilities[agent] <= preferences[agent].threshold();
        }
        truth.add(seen.welfare(), since, time);
        read.add(sum, since, time);
        under.add(below ? 1 : 0, since, time);
    }

    Summary summary() {
        Integral best = truth.whole ? truth : read;
        return new Summary(
                truth.whole,
                best.last,
                truth.last,
                best.mean(),
                under.mean(),
                Arrays.stream(utilities).boxed().toList());
    }

    /** A mean over the times at which the value was known. */
    private static final class Integral {
        boolean whole = true;
        double last = Double.NaN;
        private double mean;
        private long span;
        private long until;

        void add(double value, long since, long time) {
            long change = Math.max(until, since);
            hold(last, change - until);
            hold(value, time - change);
            whole &= !Double.isNaN(value);
            last = value;
            until = time;
        }

        double mean() {
            return span == 0 ? Double.NaN : mean;
        }

        private void hold(double value, long time) {
            if (time > 0 && !Double.isNaN(value)) {
                span += time;
                mean += (value - mean) * ((double) time / (double) span);
            }
        }
    }
}
