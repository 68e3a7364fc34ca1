package onebit.sim.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import onebit.learn.Algorithm;
import onebit.sim.chart.Folder;
import onebit.sim.engine.Problems;
import onebit.sim.engine.Runs;
import onebit.sim.game.Problem;
import onebit.sim.theory.Landscape;
import org.jspecify.annotations.Nullable;

/**
 * Every learner and rival on one game.
 *
 * @param budget the rounds that each had, which is also the horizon of the regret
 * @param firstSeed the seed of each one's first run
 * @param runs how many runs each made
 * @param enumerable whether the game is small enough to know its optimum
 * @param reference what regret is measured against, as a mean over the runs: the optimum or, if the game is not
 *     enumerable, the best answer of any run on it. It is empty if nothing is feasible.
 * @param standings our learners and then the rivals
 */
public record Comparison(
        long budget, long firstSeed, int runs, boolean enumerable, OptionalDouble reference, List<Standing> standings) {
    /** Tuning starts this far from the first reported seed, so the two never meet. */
    private static final long TUNING_DISTANCE = 1L << 61;

    private record EntrantRuns(Entrant entrant, @Nullable String leftOut, Choice choice, List<RunScore> scores) {}

    /** Runs the comparison on all cores, with the same result on any number. {@code progress} is told each name. */
    public static Comparison run(Problems problems, long budget, long firstSeed, int runs, Consumer<String> progress) {
        if (budget < 1 || runs < 1) {
            throw new IllegalArgumentException("a comparison needs at least one round and one run");
        }
        Problem first = problems.problem(firstSeed);
        List<Entrant> entrants = new ArrayList<>();
        Algorithm.oneShots().stream().map(OurLearner::new).forEach(entrants::add);
        entrants.addAll(List.of(Rival.values()));
        List<EntrantRuns> entries = new ArrayList<>();
        for (Entrant entrant : entrants) {
            Optional<String> obstacle = entrant.obstacle(first, budget);
            if (obstacle.isPresent()) {
                entries.add(new EntrantRuns(entrant, obstacle.get(), Choice.NONE, List.of()));
            } else {
                progress.accept(entrant.label());
                Entrant.Prepared prepared = entrant.prepare(problems, budget, firstSeed + TUNING_DISTANCE);
                entries.add(
                        new EntrantRuns(entrant, null, prepared.choice(), Runs.list(firstSeed, runs, prepared.run())));
            }
        }
        List<ReferenceWelfare> targets = first.enumerable()
                ? Runs.list(firstSeed, runs, seed -> ReferenceWelfare.optimum(problems, problems.problem(seed)))
                : bestAnswers(entries, runs, problems.varies());
        return new Comparison(
                budget,
                firstSeed,
                runs,
                first.enumerable(),
                targets.stream()
                        .flatMapToDouble(target -> target.welfare().stream())
                        .average(),
                entries.stream()
                        .map(entry -> standing(entry, targets, first, budget))
                        .toList());
    }

    /** What one run is measured against, and how near an answer must come to tie with it. */
    private record ReferenceWelfare(OptionalDouble welfare, double tolerance) {
        static ReferenceWelfare optimum(Problems problems, Problem problem) {
            return new ReferenceWelfare(problems.optimum(problem), Landscape.tolerance(problem));
        }

        static ReferenceWelfare bestOf(Stream<RunScore> scores) {
            return new ReferenceWelfare(
                    scores.filter(RunScore::feasible)
                            .mapToDouble(RunScore::welfare)
                            .max(),
                    0);
        }

        boolean reachedBy(RunScore score) {
            return score.feasible() && welfare.orElseThrow() - score.welfare() <= tolerance + score.margin();
        }
    }

    private static List<ReferenceWelfare> bestAnswers(List<EntrantRuns> entries, int runs, boolean varies) {
        List<List<RunScore>> scores = entries.stream()
                .map(EntrantRuns::scores)
                .filter(own -> !own.isEmpty())
                .toList();
        if (!varies) {
            return Collections.nCopies(
                    runs, ReferenceWelfare.bestOf(scores.stream().flatMap(List::stream)));
        }
        return IntStream.range(0, runs)
                .mapToObj(run -> ReferenceWelfare.bestOf(scores.stream().map(own -> own.get(run))))
                .toList();
    }

    private static Standing standing(EntrantRuns entry, List<ReferenceWelfare> targets, Problem problem, long budget) {
        List<RunScore> scores = entry.scores();
        Map<Measure, Estimate> estimates = new EnumMap<>(Measure.class);
        if (entry.leftOut() == null) {
            int runs = scores.size();
            List<RunScore> feasible = scores.stream().filter(RunScore::feasible).toList();
            estimates.put(Measure.FEASIBLE, Estimate.ofShare(feasible.size(), runs));
            if (problem.enumerable()) {
                long exact = IntStream.range(0, runs)
                        .filter(run -> targets.get(run).reachedBy(scores.get(run)))
                        .count();
                estimates.put(Measure.EXACT, Estimate.ofShare(exact, runs));
            }
            double[] regrets = IntStream.range(0, runs)
                    .filter(run -> targets.get(run).welfare().isPresent())
                    .mapToDouble(run ->
                            scores.get(run).regret(targets.get(run).welfare().orElseThrow(), budget))
                    .toArray();
            double bitsPerRound = entry.entrant().sendsBits() ? problem.game().agents() : 0;
            Map.of(
                            Measure.WELFARE, column(feasible, RunScore::welfare),
                            Measure.REGRET, regrets,
                            Measure.ROUNDS, column(scores, score -> (double) score.rounds()),
                            Measure.BITS, column(scores, score -> bitsPerRound * (double) score.rounds()))
                    .forEach((measure, values) ->
                            Estimate.ofMean(values).ifPresent(mean -> estimates.put(measure, mean)));
        }
        return new Standing(
                entry.entrant().label(), entry.leftOut(), entry.choice(), Collections.unmodifiableMap(estimates));
    }

    private static double[] column(List<RunScore> scores, ToDoubleFunction<RunScore> value) {
        return scores.stream().mapToDouble(value).toArray();
    }

    /** Writes compare.csv, compare.svg and compare.png, under the name that the user gave the game. */
    public void write(Folder folder, String game) {
        folder.write("compare", ComparisonChart.sheet(this, game), ComparisonChart.figure(this, game));
    }
}
