package onebit.internal.command.options;

import java.io.PrintWriter;
import onebit.internal.day.Briefing;
import onebit.internal.day.Schedule;
import onebit.internal.forecast.RoundPace;
import onebit.internal.world.WorldSource;
import onebit.learn.Algorithm;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of commands that run a learner on a game. */
public final class RunOptions {
    @Mixin
    private LearnerOptions learner = new LearnerOptions();

    @Mixin
    private SeedOptions seeds = new SeedOptions(1);

    @Option(names = "--json", description = "Print one JSON object a line, one line a run.")
    private boolean json;

    /** Returns {@link LearnerOptions#algorithm}. */
    public Algorithm algorithm() {
        return learner.algorithm();
    }

    /** Returns the seed of the first run. */
    public long seed() {
        return seeds.seed();
    }

    public long runs() {
        return seeds.runs();
    }

    public boolean json() {
        return json;
    }

    /** Returns {@link LearnerOptions#brief}, where every round takes the schedule's time. */
    public Briefing brief(WorldSource worlds, Schedule schedule, long mostRounds, PrintWriter err) {
        return brief(worlds, schedule, RoundPace.uniform(schedule.roundTime()), mostRounds, err);
    }

    /** Returns {@link LearnerOptions#brief}, for nodes whose moves take longer. */
    public Briefing brief(WorldSource worlds, Schedule schedule, RoundPace pace, long mostRounds, PrintWriter err) {
        seeds.check();
        return learner.brief(worlds, schedule, pace, seeds.seed(), mostRounds, err);
    }
}
