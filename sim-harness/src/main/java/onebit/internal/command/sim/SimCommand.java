package onebit.internal.command.sim;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.Quantities;
import onebit.config.Spelling;
import onebit.internal.command.options.ProblemOptions;
import onebit.internal.command.options.RunOptions;
import onebit.internal.command.options.TimeOptions;
import onebit.internal.day.Briefing;
import onebit.internal.day.DayRuns;
import onebit.internal.day.RunCounts;
import onebit.internal.day.Schedule;
import onebit.internal.day.StillPlay;
import onebit.internal.world.WorldSource;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.engine.Problems;
import onebit.sim.engine.Runs;
import onebit.sim.engine.Simulation;
import onebit.sim.engine.SkipEngine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code onebit sim}: runs a learner on a game in memory. */
@Command(name = "sim", description = "Runs a learner on a game, in memory.", sortOptions = false)
public final class SimCommand implements Callable<Integer> {
    /** The longest exploration that is played round by round unless the user says otherwise. */
    private static final long MOST_PLAYED = 10_000_000;

    /** The longest exploration that is chosen when rounds cannot be skipped. */
    private static final long MOST_CHOSEN = 1_000_000;

    @Mixin
    private ProblemOptions game = new ProblemOptions();

    @Mixin
    private RunOptions options = new RunOptions();

    @Mixin
    private TimeOptions time = new TimeOptions();

    @Option(
            names = "--engine",
            paramLabel = "rounds|skip",
            description =
                    "Play every round, or draw SBC-PE's endorsed counts directly. Default: skip above 1e7 rounds.")
    private @Nullable String engine;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        boolean mustSkip = "skip".equalsIgnoreCase(engine);
        if (engine != null && !mustSkip && !engine.equalsIgnoreCase("rounds")) {
            throw new BadInputException("--engine: there is no engine " + Printable.quoted(engine) + ". "
                    + Spelling.advice(engine, List.of("rounds", "skip")));
        }
        Algorithm algorithm = options.algorithm();
        Schedule schedule = time.schedule(algorithm, command.getErr());
        try (WorldSource worlds = game.worlds()) {
            if (schedule.duration() == null && worlds.still().isPresent()) {
                return playStill(worlds, schedule, mustSkip, command);
            }
            if (mustSkip) {
                throw new BadInputException(
                        "--engine skip does not apply: track, --duration, daylight and a world that is a program need every round played. Use --engine rounds.");
            }
            Briefing briefing = options.brief(worlds, schedule, MOST_CHOSEN, command.getErr());
            DayPrinter printer = new DayPrinter(briefing, schedule, options.runs(), options.json(), command);
            new DayRuns(worlds, briefing.settings(), schedule)
                    .run(options.seed(), options.runs(), printer::watcher, printer::print);
            return printer.finish();
        }
    }

    private int playStill(WorldSource worlds, Schedule schedule, boolean mustSkip, CommandLine command) {
        Algorithm algorithm = options.algorithm();
        Problems problems = worlds.still().orElseThrow();
        Optional<String> obstacle = SkipEngine.obstacle(problems.problem(options.seed()), algorithm);
        if (mustSkip && obstacle.isPresent()) {
            throw new BadInputException("--engine skip does not apply: " + obstacle.get() + ". Use --engine rounds.");
        }
        boolean maySkip = mustSkip || (engine == null && obstacle.isEmpty());
        Briefing briefing =
                options.brief(worlds, schedule, maySkip ? Quantities.MAX_COUNT : MOST_CHOSEN, command.getErr());
        Settings settings = briefing.settings();
        boolean wouldSkip = engine == null && algorithm.usesEpsilon() && settings.rounds() > MOST_PLAYED;
        if (wouldSkip) {
            obstacle.ifPresent(reason -> command.getErr().println("onebit: playing every round: " + reason + "."));
        }
        RunPrinter printer = new RunPrinter(briefing, options.runs(), options.json(), command);
        if (mustSkip || (wouldSkip && maySkip)) {
            Simulation.bySkipping(problems, settings)
                    .run(options.seed(), options.runs(), run -> printer.print(run, RunCounts.NOT_PLAYED));
        } else {
            Runs.each(
                    options.seed(),
                    options.runs(),
                    seed -> StillPlay.play(problems, settings, seed),
                    run -> printer.print(run.verdict(), run.counts()));
        }
        return printer.finish();
    }
}
