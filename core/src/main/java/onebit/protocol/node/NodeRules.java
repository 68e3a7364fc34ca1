package onebit.protocol.node;

import java.time.Duration;
import java.util.List;
import onebit.learn.Preferences;
import onebit.learn.Seat.OwnPayoffs;
import org.jspecify.annotations.Nullable;

/**
 * How one node plays.
 *
 * @param preferences what it wants
 * @param actions the names of its actions
 * @param safeAction what it holds when it is neither playing nor committed
 * @param timing how long it waits
 * @param drift when it asks to learn again, or null for never
 * @param seed its own seed in every trial, or null to draw a private one for each
 * @param payoffs its own payoff table, if it has one
 */
public record NodeRules(
        Preferences preferences,
        List<String> actions,
        int safeAction,
        Timing timing,
        @Nullable Drift drift,
        @Nullable Long seed,
        @Nullable OwnPayoffs payoffs) {

    public NodeRules {
        actions = List.copyOf(actions);
        if (actions.size() != preferences.actions() || safeAction < 0 || safeAction >= actions.size()) {
            throw new IllegalArgumentException("each action needs a name, and the safe action must be one of them");
        }
    }

    /**
     * A node's waits.
     *
     * @param settle from the moment when all are ready to the reading
     * @param leastInterval between two moves of the actuator
     * @param silence without word from the gateway, before it leaves an exploration action for the safe one
     */
    public record Timing(Duration settle, Duration leastInterval, Duration silence) {
        public static final Duration DEFAULT_SILENCE = Duration.ofSeconds(30);
    }

    /**
     * When a committed node takes its world to have changed.
     *
     * @param tolerance how far its utility may stray from what it had
     * @param every the time between readings
     * @param after how long it must stay astray, or under its threshold
     */
    public record Drift(double tolerance, Duration every, Duration after) {}
}
