package onebit.learn;

/** How a budget of rounds is shared out. */
final class ClimbPace {
    /** The most bits of a number sent in a duel, or while the size of a change is still unknown. */
    static final int DEEPEST = 32;

    /** The most readings in a mean. With the bits that follow, two such holds keep anchors about 300 rounds apart. */
    private static final int LONGEST_HOLD = 128;

    /** The share of the budget after which the search returns to the champion and only climbs. */
    private static final double ANNEALING = 0.92;

    private final long moves;
    private final long budget;
    private final long selfishRounds;
    private final long duelInterval;

    ClimbPace(Setup setup) {
        moves = setup.profiles().stream()
                .mapToLong(profile -> Math.min(32, profile.actions() - 1))
                .sum();
        long rounds = setup.settings().rounds();
        budget = rounds == Settings.UNLIMITED ? clamp(500 * moves, 1_000, 100_000) : rounds;
        selfishRounds = Math.min(budget / 2, Math.min(2 * moves, 100 * moves / setup.agents()));
        duelInterval = Math.max(32, Math.min(budget / 16, 10 * clamp(setup.agents(), 8, 100)));
    }

    /** Returns how many ways there are for one agent to change its action, counting a long range as a short one. */
    long moves() {
        return moves;
    }

    long budget() {
        return budget;
    }

    /** Returns how long the warm start lasts. */
    long selfishRounds() {
        return selfishRounds;
    }

    /** Returns the share of the annealing that is done at this round, which exceeds 1 in the final climb. */
    double annealed(long round) {
        return round / (ANNEALING * budget);
    }

    /** Returns the number of rounds between duels. */
    long duelInterval(boolean noisy) {
        return noisy ? Math.max(duelInterval, 16 * (long) proofReadings(true)) : duelInterval;
    }

    /** Returns how many readings of each side a duel takes. */
    int proofReadings(boolean noisy) {
        return noisy ? (int) clamp(budget / 64, Math.min(4, 1 + budget / 16), LONGEST_HOLD) : 1;
    }

    /** Returns the rounds to keep back for the last duel. */
    long closingRounds(boolean noisy) {
        return 2L * proofReadings(noisy) + clamp(budget / 8, 3, DEEPEST);
    }

    /** Returns how many readings bring this variance of one reading down to what is wanted, or what can be afforded. */
    int readings(double variance, double wantedVariance, double movesPerBatch) {
        if (variance == 0) {
            return 1;
        }
        double affordable = 0.5 * Math.sqrt(budget * movesPerBatch / Math.max(1, moves));
        return (int) clamp(Math.round(Math.min(affordable, variance / wantedVariance)), 1, LONGEST_HOLD / 2);
    }

    private static long clamp(long value, long least, long most) {
        return Math.max(least, Math.min(most, value));
    }
}
