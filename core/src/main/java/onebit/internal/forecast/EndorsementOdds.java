package onebit.internal.forecast;

import java.util.List;
import onebit.learn.Profile;
import onebit.learn.Scale;

/**
 * What the set-up alone says of the chance that a round of SBC-PE is endorsed, as natural logarithms. It says nothing of
 * how utilities are spread over their spans, so there is a hopeful figure and a wary one. Both take agents as independent.
 */
public final class EndorsementOdds {
    /**
     * The share of joint actions at which an agent is taken to be at its lowest utility. A curve is level outside its
     * band, where random play spends most of its time. docs/learners.md has the misses and false alarms of this figure.
     */
    private static final double LEVEL_SHARE = 0.5;

    private EndorsementOdds() {}

    /** Takes each utility as uniform over its span, as in a table of random payoffs, and thresholds as met. */
    public static double hopeful(List<Profile> profiles, double epsilon) {
        return logChance(profiles, epsilon, 0);
    }

    /** Takes each utility as at its lowest half the time, where any threshold is missed, and otherwise as uniform. */
    public static double wary(List<Profile> profiles, double epsilon) {
        return logChance(profiles, epsilon, LEVEL_SHARE);
    }

    private static double logChance(List<Profile> profiles, double epsilon, double levelShare) {
        Scale scale = Scale.of(profiles);
        double logEpsilon = StrictMath.log(epsilon);
        double sum = 0;
        for (Profile profile : profiles) {
            double span = scale.factor() * profile.span();
            // On the identity scale nobody is told where in [0, 1) a span lies; the middle is the best guess.
            double top = scale.identity() ? (1 + span) / 2 : Scale.TOP;
            double fall = span * logEpsilon;
            double sloping = fall == 0 ? 1 : StrictMath.expm1(fall) / fall;
            double level = profile.constrained() && fall != 0 ? 0 : StrictMath.exp(fall);
            sum += (1 - top) * logEpsilon + StrictMath.log((1 - levelShare) * sloping + levelShare * level);
        }
        return sum;
    }
}
