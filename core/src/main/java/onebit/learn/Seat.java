package onebit.learn;

import org.jspecify.annotations.Nullable;

/**
 * The private side of one agent in one trial.
 *
 * @param agent its index in the set-up
 * @param preferences what it knows of itself
 * @param seed its own seed
 * @param payoffs its own payoff table, which only simulated agents have
 */
public record Seat(
        int agent,
        Preferences preferences,
        long seed,
        @Nullable OwnPayoffs payoffs) {

    /** One agent's utility at any joint action, without noise. */
    @FunctionalInterface
    public interface OwnPayoffs {
        double utility(int[] joint);
    }
}
