package onebit.learn;

/**
 * What one agent knows of itself, in the user's units. Only its {@link #profile()} is told to others.
 *
 * @param actions how many actions it has
 * @param weight its weight in the welfare (w)
 * @param threshold the value that its utility must exceed (λ), or negative infinity for none
 * @param lowest a lower bound on its utility without noise
 * @param highest an upper bound on its utility without noise
 * @param noise the standard deviation of one utility reading, or NaN if a learner that cares must estimate it
 */
public record Preferences(int actions, double weight, double threshold, double lowest, double highest, double noise) {
    public Preferences {
        if (!(weight > 0) || Double.isNaN(threshold) || !(lowest <= highest)) {
            throw new IllegalArgumentException("the weight must be positive, and the range of utility in order");
        }
        if (!Double.isFinite(weight * highest - weight * lowest)) {
            throw new IllegalArgumentException("the weighted range of utility must be finite");
        }
    }

    /** Returns the part that set-up may carry. */
    public Profile profile() {
        return new Profile(
                actions,
                weight * highest - weight * lowest,
                lowest >= 0 && weight * highest < 1,
                threshold > Double.NEGATIVE_INFINITY,
                weight * noise);
    }
}
