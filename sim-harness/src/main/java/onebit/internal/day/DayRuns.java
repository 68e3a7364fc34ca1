package onebit.internal.day;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;
import onebit.internal.world.WorldSource;
import onebit.learn.Settings;
import onebit.sim.engine.RunVerdict;
import onebit.sim.engine.Runs;
import org.jspecify.annotations.Nullable;

/** Runs of one learner in simulated time, seed after seed, each beside what is known of its world. */
public record DayRuns(WorldSource worlds, Settings settings, Schedule schedule) {
    /**
     * One run.
     *
     * @param run how it ended
     * @param verdict its answer beside the optimum, if the world is a game that stands still
     * @param selfish selfish play beside {@code track}, unless the world is a program, which is started once a run
     */
    public record Judged(
            DayResult run,
            @Nullable RunVerdict verdict,
            @Nullable DayResult selfish) {}

    /** Plays in memory on all cores, and hands the runs to {@code sink} in order, on this thread. */
    public void run(long firstSeed, long runs, Function<List<WorldAgent>, DayWatcher> watchers, Consumer<Judged> sink) {
        Runs.each(
                firstSeed,
                runs,
                seed -> judge(seed, world -> Day.play(world, settings, schedule, seed, watchers.apply(world.agents()))),
                sink);
    }

    /** Opens a seed's world, has it played, closes it and judges the run. */
    public Judged judge(long seed, Function<TimedWorld, DayResult> player) {
        DayResult run;
        try (TimedWorld world = worlds.open(seed)) {
            Optional<String> obstacle = Day.obstacle(settings, world.agents());
            if (obstacle.isPresent()) {
                throw world.failure("of seed " + seed + " cannot be played: " + obstacle.get());
            }
            run = player.apply(world);
        }
        RunVerdict verdict = worlds.still()
                .map(problems -> RunVerdict.of(problems, settings.algorithm(), seed, run.outcome()))
                .orElse(null);
        if (settings.algorithm().ends() || worlds.problems().isEmpty()) {
            return new Judged(run, verdict, null);
        }
        try (TimedWorld world = worlds.open(seed)) {
            return new Judged(run, verdict, Day.selfish(world, schedule, seed, DayWatcher.NONE));
        }
    }
}
