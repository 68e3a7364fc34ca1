package onebit.internal.forecast;

import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import onebit.config.Quantities;
import onebit.learn.Algorithm;
import onebit.learn.Profile;
import onebit.learn.Settings;

/**
 * What {@code auto} means for one fleet: {@code race} where it fits the time, and else {@code climb} for that time. A race
 * gets that budget too, since noise and ties can make it many times longer than expected.
 */
final class AutoChoice {
    /** The paper's learners are for nodes that know no other. */
    static final List<Algorithm> CANDIDATES =
            List.of(Algorithm.RACE, Algorithm.CLIMB, Algorithm.SBC_PE_JOINT, Algorithm.SBC_PE);

    private static final double LOG_MOST_COUNTED = StrictMath.log(1e6);
    private static final List<Double> EPSILONS = List.of(0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5);
    private static final double ENDORSED_ROUNDS = 30;

    private final List<Profile> profiles;
    private final RoundPace pace;
    private final Duration time;
    private final TrialTime race;

    AutoChoice(List<Profile> profiles, RoundPace pace, Duration time) {
        this.profiles = profiles;
        this.pace = pace;
        this.time = time;
        race = TrialTime.of(new Settings(Algorithm.RACE, Settings.UNLIMITED, 0), profiles, pace);
    }

    Resolution among(Predicate<Algorithm> runnable) {
        Algorithm best = race.within(time) ? Algorithm.RACE : Algorithm.CLIMB;
        Algorithm algorithm = runnable.test(best) ? best : fallback(runnable);
        long rounds = budget(algorithm);
        Settings settings = new Settings(algorithm, rounds, algorithm.usesEpsilon() ? epsilon(rounds) : 0);
        return new Resolution(settings, reason(settings, best));
    }

    private Algorithm fallback(Predicate<Algorithm> runnable) {
        return CANDIDATES.stream()
                .filter(one -> one != Algorithm.SBC_PE_JOINT || TrialTime.logJointActions(profiles) <= LOG_MOST_COUNTED)
                .filter(runnable)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "auto finds no learner that all of its nodes can run. Upgrade them, or leave some out"));
    }

    /** Where the check for a moved world would eat most of a short time, the learner still gets half. */
    private long budget(Algorithm algorithm) {
        double half = RoundPace.seconds(time) / 2 / RoundPace.seconds(pace.move());
        long least = (long) Math.max(1, Math.min(TrialTime.MOST_ROUNDS, half));
        return Math.max(least, TrialTime.roundsWithin(time, algorithm, profiles, pace));
    }

    /** The smaller ε is, the more an endorsement says, and the rarer it is. */
    private double epsilon(long rounds) {
        double logNeeded = StrictMath.log(ENDORSED_ROUNDS / (double) rounds);
        return EPSILONS.stream()
                .filter(epsilon -> EndorsementOdds.wary(profiles, epsilon) >= logNeeded)
                .findFirst()
                .orElse(EPSILONS.get(EPSILONS.size() - 1));
    }

    private String reason(Settings settings, Algorithm best) {
        Algorithm algorithm = settings.algorithm();
        TrialTime expected = TrialTime.of(settings, profiles, pace);
        String all = Figures.count(TrialTime.logJointActions(profiles)) + " joint actions";
        String chose = "auto chose " + algorithm.label();
        String budget = settings.rounds() + " rounds, " + expected.words() + " at " + pace.words();
        if (algorithm == Algorithm.RACE && best == algorithm) {
            return chose + ": it tries all " + all + " in " + race.words() + " at " + pace.words() + ". It stops after "
                    + settings.rounds() + " rounds at the latest.";
        }
        String why = algorithm == best
                ? "race would take " + race.words() + " over " + all
                : "not every node can run " + best.label();
        String epsilon = algorithm.usesEpsilon() ? " at epsilon " + Quantities.number(settings.epsilon()) : "";
        return chose + epsilon + ", since " + why + ". It plays " + budget + "." + doubt(settings, expected);
    }

    private String doubt(Settings settings, TrialTime expected) {
        if (!expected.within(time)) {
            return " That is over the time, which is too short for a good answer.";
        }
        boolean warmStartOnly =
                settings.algorithm() == Algorithm.CLIMB && settings.rounds() < TrialTime.warmRounds(profiles.size());
        return warmStartOnly ? " That is too short for a good answer: allow more time." : "";
    }
}
