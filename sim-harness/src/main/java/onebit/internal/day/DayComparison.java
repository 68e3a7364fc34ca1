package onebit.internal.day;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;
import onebit.internal.world.WorldSource;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.compare.Choice;
import onebit.sim.compare.Comparison;
import onebit.sim.compare.Estimate;
import onebit.sim.compare.Measure;
import onebit.sim.compare.Standing;
import onebit.sim.engine.Runs;
import onebit.sim.plan.Defaults;

/**
 * Our learners, selfish play and random play, each for the same simulated time in the worlds of the same seeds.
 *
 * @param comparison the measures that every comparison has. The reference is each seed's best mean welfare.
 * @param overTime for each entrant that ran, what it did over the whole time
 * @param truthful whether welfare is the truth; otherwise it is what the agents read
 */
public record DayComparison(Comparison comparison, Map<String, OverTime> overTime, boolean truthful) {
    private static final Choice NO_CHOICE = new Choice(Map.of(), null, 0);
    private static final List<String> TUNED_RIVALS = List.of("marden-young-pao", "pradelski-young", "game-of-thrones");

    /** An entrant's mean welfare, its share of time with an agent under its threshold, and its moves. */
    public record OverTime(Optional<Estimate> welfare, Optional<Estimate> underThreshold, Optional<Estimate> moves) {}

    private record Entry(
            String label, Choice choice, boolean sendsBits, BiFunction<TimedWorld, Long, DayResult> play) {}

    /**
     * Runs the comparison on all cores. {@code progress} is told each name.
     *
     * @param budget the rounds of each one-shot trial
     */
    public static DayComparison run(
            WorldSource worlds, Schedule schedule, long budget, long firstSeed, int runs, Consumer<String> progress) {
        List<Standing> leftOut = new ArrayList<>();
        Map<Entry, List<DayResult>> results = new LinkedHashMap<>();
        for (Entry entry : entries(worlds.agents(firstSeed), schedule, budget, leftOut)) {
            progress.accept(entry.label());
            results.put(entry, Runs.list(firstSeed, runs, seed -> {
                try (TimedWorld world = worlds.open(seed)) {
                    return entry.play().apply(world, seed);
                }
            }));
        }
        double[] best = IntStream.range(0, runs)
                .mapToDouble(run -> results.values().stream()
                        .mapToDouble(own -> own.get(run).tally().welfare().mean())
                        .filter(Double::isFinite)
                        .max()
                        .orElse(Double.NaN))
                .toArray();
        List<Standing> standings = new ArrayList<>();
        Map<String, OverTime> overTime = new LinkedHashMap<>();
        results.forEach((entry, own) -> {
            standings.add(standing(entry, own, best, schedule));
            overTime.put(
                    entry.label(),
                    new OverTime(
                            mean(own, run -> run.tally().welfare().mean()),
                            mean(own, run -> run.tally().welfare().underThreshold()),
                            mean(own, run -> (double) run.tally().moves())));
        });
        standings.addAll(leftOut);
        OptionalDouble reference =
                Estimate.ofMean(best).stream().mapToDouble(Estimate::mean).findFirst();
        return new DayComparison(
                new Comparison(budget, firstSeed, runs, false, reference, List.copyOf(standings)),
                Collections.unmodifiableMap(overTime),
                results.values().stream()
                        .flatMap(List::stream)
                        .allMatch(run -> run.tally().welfare().truthful()));
    }

    private static List<Entry> entries(
            List<WorldAgent> agents, Schedule schedule, long budget, List<Standing> leftOut) {
        List<Entry> entries = new ArrayList<>();
        for (Algorithm algorithm : Algorithm.values()) {
            Settings settings = settings(algorithm, agents, budget);
            Optional<String> obstacle = algorithm.needsPayoffs()
                    ? Optional.of("it needs each agent's payoff table.")
                    : Day.obstacle(settings, agents);
            if (obstacle.isPresent()) {
                leftOut.add(new Standing(algorithm.label(), obstacle.get(), NO_CHOICE, Map.of()));
                continue;
            }
            Map<String, Double> parameters = new LinkedHashMap<>();
            if (algorithm.usesEpsilon()) {
                parameters.put("epsilon", settings.epsilon());
                parameters.put("K", (double) budget);
            }
            entries.add(new Entry(
                    algorithm.label(),
                    new Choice(parameters, null, 0),
                    true,
                    (world, seed) -> Day.play(world, settings, schedule, seed, DayWatcher.NONE)));
        }
        TUNED_RIVALS.forEach(rival -> leftOut.add(new Standing(
                rival, "it must be tuned on hundreds of runs of a game that stands still.", NO_CHOICE, Map.of())));
        entries.add(new Entry(
                "best-response",
                NO_CHOICE,
                false,
                (world, seed) -> Day.selfish(world, schedule, seed, DayWatcher.NONE)));
        entries.add(new Entry(
                "random", NO_CHOICE, false, (world, seed) -> Day.random(world, schedule, seed, DayWatcher.NONE)));
        return entries;
    }

    private static Settings settings(Algorithm algorithm, List<WorldAgent> agents, long budget) {
        if (!algorithm.usesEpsilon()) {
            return new Settings(algorithm, algorithm.ends() ? budget : Settings.UNLIMITED, Double.NaN);
        }
        return Defaults.forProfiles(
                        WorldAgent.profiles(agents), algorithm, OptionalDouble.empty(), OptionalLong.of(budget), budget)
                .settings();
    }

    private static Standing standing(Entry entry, List<DayResult> runs, double[] best, Schedule schedule) {
        List<DayResult> feasible = runs.stream().filter(DayComparison::feasible).toList();
        double roundSeconds = (double) schedule.roundTime().toNanos() / 1e9;
        double[] regrets = IntStream.range(0, runs.size())
                .mapToDouble(run -> (best[run] - runs.get(run).tally().welfare().mean())
                        * runs.get(run).tally().seconds()
                        / roundSeconds)
                .toArray();
        Map<Measure, Estimate> estimates = new EnumMap<>(Measure.class);
        estimates.put(Measure.FEASIBLE, Estimate.ofShare(feasible.size(), runs.size()));
        Map.of(
                        Measure.WELFARE,
                                mean(feasible, run -> run.tally().welfare().last()),
                        Measure.REGRET, Estimate.ofMean(regrets),
                        Measure.ROUNDS, mean(runs, run -> (double) run.rounds()),
                        Measure.BITS, mean(runs, run -> entry.sendsBits() ? bits(run) : 0))
                .forEach((measure, estimate) -> estimate.ifPresent(known -> estimates.put(measure, known)));
        return new Standing(entry.label(), null, entry.choice(), Collections.unmodifiableMap(estimates));
    }

    private static double bits(DayResult run) {
        return (double) run.agents().size()
                * (double) (run.rounds() + run.counts().checkRounds());
    }

    private static boolean feasible(DayResult run) {
        List<Double> utilities = run.tally().welfare().utilities();
        return run.action() != null
                && IntStream.range(0, utilities.size()).allMatch(agent -> {
                    double threshold = run.agents().get(agent).preferences().threshold();
                    return threshold == Double.NEGATIVE_INFINITY || utilities.get(agent) > threshold;
                });
    }

    private static Optional<Estimate> mean(List<DayResult> runs, ToDoubleFunction<DayResult> value) {
        return Estimate.ofMean(runs.stream().mapToDouble(value).toArray());
    }
}
