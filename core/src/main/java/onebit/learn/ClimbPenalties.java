package onebit.learn;

import java.util.Arrays;
import java.util.List;

/**
 * What it costs an agent's score to be at or under its threshold: a step, so that any miss counts, plus the shortfall,
 * so that there is a slope back. Both are multiplied by a price of the agent's own, which rises while it is under and
 * sinks while it is not. So the search can start from, and cut across, joint actions that are not feasible.
 */
final class ClimbPenalties {
    private static final double LOWEST_PRICE = 0.25;
    private static final double HIGHEST_PRICE = 1e9;

    /** How fast a price sinks at the start, against how fast it rises. By the end it no longer sinks. */
    private static final double RELIEF = 0.1;

    private final double[] spans;
    private final double[] prices;
    private final boolean[] under;
    private final boolean any;
    private final double risePerRound;
    private double step = 1.0 / 16;
    private long updated;

    ClimbPenalties(List<Profile> profiles, double factor, long budget) {
        spans = profiles.stream()
                .mapToDouble(profile -> factor * profile.span())
                .toArray();
        prices = new double[spans.length];
        Arrays.fill(prices, 2);
        under = new boolean[spans.length];
        any = profiles.stream().anyMatch(Profile::constrained);
        risePerRound = Math.max(40.0 / budget, 0.001);
    }

    /** Returns whether any agent has a threshold. */
    boolean any() {
        return any;
    }

    /** Returns the cost of falling short of the threshold by this much, on the common scale. */
    double cost(int agent, double shortfall) {
        return shortfall < 0 ? 0 : prices[agent] * (step * spans[agent] + shortfall);
    }

    /** Takes in who is above its threshold at the current joint action. */
    void hear(Result result) {
        for (int agent = 0; agent < under.length; agent++) {
            under[agent] = !result.bit(agent);
        }
    }

    /** Doubles the price of those whose 0 has just cost a joint action the lead. */
    void blame(Result result) {
        for (int agent = 0; agent < prices.length; agent++) {
            if (!result.bit(agent)) {
                prices[agent] = Math.min(HIGHEST_PRICE, 2 * prices[agent]);
            }
        }
    }

    /** Brings the prices up to this round. Call it only between comparisons. */
    void update(long round, double progress, double typicalChange, ClimbMemory memory) {
        if (!any) {
            return;
        }
        double exponent = Math.min(1, risePerRound * (round - updated));
        updated = round;
        double rise = StrictMath.exp(exponent);
        double fall = StrictMath.exp(-exponent * RELIEF * Math.max(0, 1 - progress));
        if (typicalChange > 0) {
            step = Math.min(1.0 / 16, typicalChange * 0.25);
        }
        for (int agent = 0; agent < prices.length; agent++) {
            if (under[agent]) {
                memory.wear(agent, (rise - 1) * cost(agent, 0));
            }
            double price = prices[agent] * (under[agent] ? rise : fall);
            prices[agent] = Math.max(LOWEST_PRICE, Math.min(HIGHEST_PRICE, price));
        }
    }
}
