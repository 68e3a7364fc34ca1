package onebit.sim.plan;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import onebit.internal.day.Briefing;
import onebit.learn.Algorithm;
import onebit.learn.Profile;
import onebit.learn.Prospects;
import onebit.learn.Settings;
import onebit.sim.engine.Problems;
import onebit.sim.theory.Landscape;

/**
 * The ε and K for a simulated run of one of the paper's learners whose user gave at most one of them. They are tuned on
 * the game, or on other games of its kind if each seed has its own, so they do not depend on the seed.
 *
 * @param settings what was given and what was chosen
 * @param share the share of simulated runs that end on the best joint action with these or fewer rounds; empty if simulation gave nothing to go by
 */
public record Defaults(Settings settings, OptionalDouble share) {
    /** The most rounds that are chosen for random games. Some have a gap so small that no K would do for them all. */
    private static final long MOST_FOR_RANDOM_GAMES = 1_000_000;

    private static final double CONFIDENCE = 0.99;

    /** Misses fall exponentially with K, so three times the rounds turn one in a hundred into next to none. */
    private static final int RESERVE = 3;

    /** An answer must be likely, even where a lone endorsed round would hit the optimum more often. */
    private static final double LEAST_ENDORSED = 7;

    /** How many endorsed rounds are aimed at where they can only be estimated. */
    private static final double ENDORSED_ROUNDS = 30;

    private static final long LEAST_ROUNDS = 100;

    /** Chooses whichever of ε and K is empty. It chooses no more than {@code mostRounds}. */
    public static Defaults choose(
            Problems problems, Algorithm algorithm, OptionalDouble epsilon, OptionalLong rounds, long mostRounds) {
        List<Double> epsilons = epsilon.isPresent() ? List.of(epsilon.getAsDouble()) : Tuner.EPSILONS;
        long most = rounds.orElse(problems.varies() ? Math.min(mostRounds, MOST_FOR_RANDOM_GAMES) : mostRounds);
        List<Landscape> games = SampledGames.of(problems, algorithm);
        Optional<Tuning> tuned = Optional.empty();
        if (games.stream().anyMatch(game -> game.size() > 0)) {
            Tuner tuner = new Tuner(games, algorithm, LEAST_ENDORSED);
            tuned = rounds.isPresent() ? tuner.best(epsilons, most) : shortest(tuner, epsilons, most);
        }
        if (tuned.isEmpty()) {
            return forProfiles(problems.problem(SampledGames.FIRST_SEED).profiles(), algorithm, epsilon, rounds, most);
        }
        Tuning best = tuned.get();
        return new Defaults(
                new Settings(algorithm, rounds.orElse(Math.min(most, best.rounds())), best.epsilon()),
                OptionalDouble.of(best.share()));
    }

    /** Chooses as {@link #choose} does for agents whose payoffs are unknown: so that an answer is likely. */
    public static Defaults forProfiles(
            List<Profile> profiles, Algorithm algorithm, OptionalDouble epsilon, OptionalLong rounds, long mostRounds) {
        List<Double> epsilons = epsilon.isPresent() ? List.of(epsilon.getAsDouble()) : Tuner.EPSILONS;
        long most = rounds.orElse(mostRounds);
        double chosen = answering(profiles, epsilons, rounds, most);
        long needed = Tuner.roundUp(RESERVE * roundsToAnswer(profiles, chosen));
        return new Defaults(
                new Settings(algorithm, rounds.orElse(Math.min(most, needed)), chosen), OptionalDouble.empty());
    }

    private static Optional<Tuning> shortest(Tuner tuner, List<Double> epsilons, long most) {
        return tuner.reach(epsilons, CONFIDENCE, most)
                .map(least -> new Tuning(
                        least.epsilon(),
                        Tuner.roundUp(Math.max(LEAST_ROUNDS, RESERVE * (double) least.rounds())),
                        least.share(),
                        least.runs()))
                .or(() -> tuner.nearBest(epsilons, most));
    }

    /** Without a simulation to go by: the smallest ε at which an answer is still likely. */
    private static double answering(List<Profile> profiles, List<Double> epsilons, OptionalLong rounds, long most) {
        return epsilons.stream()
                .filter(epsilon -> rounds.isPresent() || epsilon >= 0.05)
                .filter(epsilon -> roundsToAnswer(profiles, epsilon) <= (double) most)
                .min(Comparator.naturalOrder())
                .orElse(epsilons.get(0));
    }

    private static double roundsToAnswer(List<Profile> profiles, double epsilon) {
        return ENDORSED_ROUNDS * Math.exp(-Prospects.logEndorsed(profiles, epsilon));
    }

    /**
     * Returns why a run is unlikely to end in an answer, if it is. It knows the game, and so more than {@link
     * Prospects}, on which it falls back.
     */
    public static Optional<String> warning(Problems problems, Settings settings, long seed) {
        return Briefing.of(settings, problems, seed).warning(seed);
    }
}
