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
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.engine.Problems;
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
        if (!algorithm.ends()) {
            return track(command);
        }
        Problems problems = game.problems();
        Optional<String> obstacle = SkipEngine.obstacle(problems.problem(options.seed()), algorithm);
        if (mustSkip && obstacle.isPresent()) {
            throw new BadInputException("--engine skip does not apply: " + obstacle.get() + ". Use --engine rounds.");
        }
        boolean maySkip = mustSkip || (engine == null && obstacle.isEmpty());
        Settings settings = options.settings(problems, maySkip ? Quantities.MAX_COUNT : MOST_CHOSEN, command.getErr());
        boolean wouldSkip = engine == null && algorithm.usesEpsilon() && settings.rounds() > MOST_PLAYED;
        if (wouldSkip) {
            obstacle.ifPresent(reason -> command.getErr().println("onebit: playing every round: " + reason + "."));
        }
        Simulation simulation = mustSkip || (wouldSkip && maySkip)
                ? Simulation.bySkipping(problems, settings)
                : Simulation.byRounds(problems, settings);
        RunPrinter printer = new RunPrinter(settings, options.runs(), options.json(), command);
        simulation.run(options.seed(), options.runs(), printer::print);
        return printer.finish();
    }

    private int track(CommandLine command) {
        var schedule = time.schedule(java.time.Duration.ofHours(1));
        var program = onebit.internal.world.program.WorldCommand.named(game.argument());
        Settings settings = new Settings(Algorithm.TRACK, Settings.UNLIMITED, 0.5);
        onebit.sim.engine.Runs.each(
                options.seed(),
                options.runs(),
                seed -> {
                    try (var world = program.isPresent()
                            ? program.get().start(seed)
                            : new onebit.internal.world.ProblemWorld(
                                    game.problems().problem(seed), seed)) {
                        return onebit.internal.day.Day.play(
                                world, settings, schedule, seed, new onebit.internal.day.DayWatcher() {
                                    @Override
                                    public void agreed(double at, onebit.internal.learn.track.Agreement agreement) {
                                        if (!options.json()) command.getOut().println(at + " " + agreement);
                                    }

                                    @Override
                                    public void found(
                                            double at,
                                            onebit.internal.learn.track.Discovery discovery,
                                            List<Integer> seats) {
                                        if (!options.json())
                                            command.getOut().println(at + " " + discovery.describe(seats.toString()));
                                    }
                                });
                    }
                },
                run -> {
                    var json = new com.google.gson.JsonObject();
                    json.addProperty("learner", "track");
                    json.addProperty("seed", run.seed());
                    json.addProperty("rounds", run.rounds());
                    json.addProperty("ending", run.ending());
                    json.add("action", new com.google.gson.Gson().toJsonTree(run.action()));
                    json.addProperty("readings", run.tally().readings());
                    json.addProperty("moves", run.tally().moves());
                    command.getOut().println(onebit.cli.Commands.json(json));
                });
        return 0;
    }
}
