package onebit.learn;

import java.util.List;
import java.util.Optional;
import onebit.internal.forecast.EndorsementOdds;
import onebit.internal.forecast.RoundPace;
import onebit.internal.forecast.TrialAdvice;
import onebit.internal.forecast.Wording;

/** Tells the user, from the set-up alone and before the first round, if a trial is unlikely to end in an answer. */
public final class Prospects {
    private Prospects() {}

    /** Returns why the trial is unlikely to end in an answer, or takes many hours at five rounds a second, if so. */
    public static Optional<String> warning(Setup setup) {
        return TrialAdvice.before(setup.settings(), setup.profiles(), RoundPace.HARDWARE, Wording.FILE);
    }

    /**
     * Returns a warning if less than one endorsed round is expected of one of the paper's learners.
     *
     * @param logChance the natural logarithm of the probability that a round is endorsed
     */
    public static Optional<String> tooFewEndorsed(Settings settings, double logChance) {
        return new TrialAdvice(settings, List.of(), RoundPace.HARDWARE, Wording.FILE).hopeless(logChance);
    }

    /**
     * Estimates the natural logarithm of the probability that a round is endorsed. It takes each agent's utility as
     * uniform over its span and independent of the others'. Thresholds can only lower the true figure.
     */
    public static double logEndorsed(List<Profile> profiles, double epsilon) {
        return EndorsementOdds.hopeful(profiles, epsilon);
    }
}
