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

    /** The noise of a node that states none, as a share of the largest span. */
    private static final double USUAL_NOISE = 0.03;

    private static final double MOST_NOISE = 0.5;

    /** The share of {@code climb}'s rounds that move, apart from its warm start, in which nearly all do. */
    private static final double CLIMB_MOVE_SHARE = 0.35;

    private static final double WARM_MOVE_SHARE = 0.5;

    /** The first and last look of the check for a moved world, without noise and with it. */
    private static final double EXACT_LOOK_ROUNDS = 7;

    private static final double NOISY_LOOK_ROUNDS = 110;
    private static final double LOOK_MOVES = 7;

    /** The looks in between add at most this share of the learner's rounds, and at most so many. */
    private static final double LOOK_SHARE = 0.1;

    private static final double MOST_LOOK_ROUNDS = 2000;
    private static final double LATER_LOOK_MOVE_SHARE = 0.3;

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
        return new Shape(profiles).time(algorithm, logRounds, pace);
    }

    /** Returns the greatest budget that a learner can use up within a time, or 0 if not even the check fits. */
    public static long roundsWithin(Duration time, Algorithm algorithm, List<Profile> profiles, RoundPace pace) {
        Shape shape = new Shape(profiles);
        long fitting = 0;
        for (long step = Long.highestOneBit(MOST_ROUNDS); step > 0; step /= 2) {
            if (shape.time(algorithm, StrictMath.log((double) (fitting + step)), pace)
                    .within(time)) {
                fitting += step;
            }
        }
        return fitting;
    }

    /** All that the time of so many rounds depends on. */
    private record Shape(int agents, double logJointActions, boolean noisy) {
        Shape(List<Profile> profiles) {
            this(profiles.size(), TrialTime.logJointActions(profiles), TrialTime.noisy(profiles));
        }

        TrialTime time(Algorithm algorithm, double logRounds, RoundPace pace) {
            double rounds = StrictMath.exp(logRounds);
            double moveShare = switch (algorithm) {
                case RACE -> Math.min(1, StrictMath.exp(logJointActions - logRounds));
                case CLIMB -> CLIMB_MOVE_SHARE + WARM_MOVE_SHARE * Math.min(1, warmRounds(agents) / rounds);
                default -> 1;
            };
            double lookRounds = noisy ? NOISY_LOOK_ROUNDS : EXACT_LOOK_ROUNDS;
            double looks = lookRounds * pace.seconds(LOOK_MOVES / lookRounds)
                    + Math.min(MOST_LOOK_ROUNDS, LOOK_SHARE * rounds) * pace.seconds(LATER_LOOK_MOVE_SHARE);
            return new TrialTime(
                    logRounds,
                    logSum(
                            logRounds + StrictMath.log(pace.seconds(moveShare)),
                            StrictMath.log(pace.checks() ? looks : 0)));
        }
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
    private static boolean noisy(List<Profile> profiles) {
        return profiles.stream().anyMatch(profile -> profile.noise() != 0);
    }

    /** Returns the budget under which {@code climb} is all warm start, with each agent following its own interest. */
    static int warmRounds(int agents) {
        return 16 * Math.min(25, agents);
    }

    /** Returns the budget that {@code climb} gives itself when it is given none. */
    static long usualClimbRounds(List<Profile> profiles) {
        long moves = profiles.stream()
                .mapToLong(profile -> Math.min(32, profile.actions() - 1))
                .sum();
        return Math.max(1_000, Math.min(100_000, 500 * moves));
    }

    /** A fit to played races: a round or more for each joint action, and longer visits to the few that come close. */
    private static double logRaceRounds(List<Profile> profiles) {
        double span = profiles.stream().mapToDouble(Profile::span).max().orElse(0);
        double noise = profiles.stream()
                .mapToDouble(one -> Double.isNaN(one.noise())
                        ? USUAL_NOISE
                        : one.noise() == 0 ? 0 : Math.min(MOST_NOISE, one.noise() / span))
                .max()
                .orElse(0);
        boolean noisy = noisy(profiles);
        double each = noisy ? 1.25 + 12 * noise : 1.1;
        double close = noisy ? 22 + 300 * noise : 16;
        double all = logJointActions(profiles);
        return logSum(all + StrictMath.log(each), all / 2 + StrictMath.log(close));
    }

    private static double logSum(double one, double other) {
        return Math.max(one, other) + StrictMath.log1p(StrictMath.exp(-Math.abs(one - other)));
    }
}
