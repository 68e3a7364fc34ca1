package onebit.learn;

/**
 * What everyone learns of one agent at set-up.
 *
 * @param actions how many actions it has
 * @param span its greatest weighted utility less its least
 * @param unit whether every weighted utility lies in [0, 1)
 * @param constrained whether it has a threshold
 * @param noise the standard deviation of one weighted utility reading, or NaN if unknown
 */
public record Profile(int actions, double span, boolean unit, boolean constrained, double noise) {
    /** The most actions that one agent may have. */
    public static final int MAX_ACTIONS = 65_535;

    public Profile {
        if (actions < 1 || actions > MAX_ACTIONS) {
            throw new IllegalArgumentException("an agent has 1 to " + MAX_ACTIONS + " actions, not " + actions);
        }
        if (!(span >= 0) || Double.isInfinite(span) || noise < 0 || Double.isInfinite(noise)) {
            throw new IllegalArgumentException("span and noise must be finite and not negative");
        }
    }
}
