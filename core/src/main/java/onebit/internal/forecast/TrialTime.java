package onebit.internal.forecast;

import java.time.Duration;
import java.util.List;
import onebit.learn.Algorithm;
import onebit.learn.Profile;
import onebit.learn.Settings;

/**
 * How long a one-shot trial is expected to take, from what is known at its set-up. Noise that a node has not stated is
 * taken to be there. docs/learners.md has the method, and how far off it is.
 *
 * @param logRounds the natural logarithm of the learner's rounds
 * @param logSeconds that of the time, with the check for a moved world
 */
public record TrialTime(double logRounds, double logSeconds) {
    /** The longest budget that is ever chosen. The check's rounds count down from twice as many. */
    static final long MOST_ROUNDS = Integer.MAX_VALUE;

    private static final double EXACT_ROUNDS_EACH = 3;
    private static final double NOISY_ROUNDS_EACH = 5;

    /** What a race spends on its few records and close calls, however many joint actions there are. */
    private static final double EXACT_EXTRA_ROUNDS = 60;

    private static final double NOISY_EXTRA_ROUNDS = 300;

    private static final double CLIMB_MOVE_SHARE = 0.45;

    /** The first and last look of the check for a moved world, without noise and with it. */
    private static final double EXACT_LOOK_ROUNDS = 7;

    private static final double NOISY_LOOK_ROUNDS = 110;
    private static final double LOOK_MOVES = 7;

    /** The looks in between add at most this share of the learner's rounds, and at most so many. */
    private static final double LOOK_SHARE = 0.1;

    private static final double MOST_LOOK_ROUNDS = 2000;

    /**
     * Estimates a trial.
     *
     * @throws IllegalArgumentException for {@code track}, which does not end
     */
    public static TrialTime of(Settings settings, List<Profile> profiles, RoundPace pace) {
        double logBudget = StrictMath.log((double) settings.rounds());
        boolean unlimited = settings.rounds() == Settings.UNLIMITED;
        double logRounds = switch (settings.algorithm()) {
            case SBC_PE, SBC_PE_JOINT, SBC_PE_EQUILIBRIUM -> logBudget;
            case RACE -> unlimited ? logRaceRounds(profiles) : Math.min(logBudget, logRaceRounds(profiles));
            case CLIMB -> unlimited ? StrictMath.log((double) usualClimbRounds(profiles)) : logBudget;
            case TRACK -> throw new IllegalArgumentException("track does not end");
        };
        return ofRounds(settings.algorithm(), logRounds, profiles, pace);
    }

    /** Estimates a trial whose rounds are known, as from a simulation. */
    public static TrialTime ofRounds(Algorithm algorithm, double logRounds, List<Profile> profiles, RoundPace pace) {
        return ofRounds(algorithm, logRounds, logJointActions(profiles), noisy(profiles), pace);
    }

    private static TrialTime ofRounds(
            Algorithm algorithm, double logRounds, double logJointActions, boolean noisy, RoundPace pace) {
        double moveShare = switch (algorithm) {
            case RACE -> Math.min(1, StrictMath.exp(logJointActions - logRounds));
            case CLIMB -> CLIMB_MOVE_SHARE;
            default -> 1;
        };
        double lookRounds = noisy ? NOISY_LOOK_ROUNDS : EXACT_LOOK_ROUNDS;
        double between = Math.min(MOST_LOOK_ROUNDS, LOOK_SHARE * StrictMath.exp(logRounds));
        double looks = (lookRounds + between) * pace.seconds(LOOK_MOVES / lookRounds);
        return new TrialTime(
                logRounds, logSum(logRounds + StrictMath.log(pace.seconds(moveShare)), StrictMath.log(looks)));
    }

    /** Returns the greatest budget that a learner can use up within a time, or 0 if not even the check fits. */
    public static long roundsWithin(Duration time, Algorithm algorithm, List<Profile> profiles, RoundPace pace) {
        double logJointActions = logJointActions(profiles);
        boolean noisy = noisy(profiles);
        long fitting = 0;
        for (long step = Long.highestOneBit(MOST_ROUNDS); step > 0; step /= 2) {
            double logRounds = StrictMath.log((double) (fitting + step));
            if (ofRounds(algorithm, logRounds, logJointActions, noisy, pace).within(time)) {
                fitting += step;
            }
        }
        return fitting;
    }

    /** Returns the expected seconds, which may be infinite. */
    public double seconds() {
        return StrictMath.exp(logSeconds);
    }

    public boolean within(Duration time) {
        return seconds() <= RoundPace.seconds(time);
    }

    /** Returns words such as "about 12 min". */
    public String words() {
        return "about " + Figures.time(logSeconds);
    }

    public static double logJointActions(List<Profile> profiles) {
        return profiles.stream()
                .mapToDouble(profile -> StrictMath.log(profile.actions()))
                .sum();
    }

    /** Returns whether any agent has noise, or has not said that it has none. */
    static boolean noisy(List<Profile> profiles) {
        return profiles.stream().anyMatch(profile -> profile.noise() != 0);
    }

    /** Returns the budget that {@code climb} gives itself when it is given none. */
    static long usualClimbRounds(List<Profile> profiles) {
        long moves = profiles.stream()
                .mapToLong(profile -> Math.min(32, profile.actions() - 1))
                .sum();
        return Math.max(1_000, Math.min(100_000, 500 * moves));
    }

    private static double logRaceRounds(List<Profile> profiles) {
        boolean noisy = noisy(profiles);
        return logSum(
                logJointActions(profiles) + StrictMath.log(noisy ? NOISY_ROUNDS_EACH : EXACT_ROUNDS_EACH),
                StrictMath.log(noisy ? NOISY_EXTRA_ROUNDS : EXACT_EXTRA_ROUNDS));
    }

    private static double logSum(double one, double other) {
        return Math.max(one, other) + StrictMath.log1p(StrictMath.exp(-Math.abs(one - other)));
    }
}
