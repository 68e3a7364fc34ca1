package onebit.internal.command.compare;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import onebit.cli.Commands;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.internal.command.options.FigureFolder;
import onebit.internal.command.options.ProblemOptions;
import onebit.internal.command.options.SeedOptions;
import onebit.internal.command.options.TimeOptions;
import onebit.internal.day.DayComparison;
import onebit.internal.day.Schedule;
import onebit.internal.judge.UnmetThresholds;
import onebit.internal.text.NumberWords;
import onebit.internal.world.WorldSource;
import onebit.sim.chart.Folder;
import onebit.sim.compare.Comparison;
import onebit.sim.engine.Problems;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** {@code onebit compare}: our learners beside their rivals on one game. */
@Command(
        name = "compare",
        description = "Runs our learners and their rivals on the same seeds and budget.",
        resourceBundle = "onebit.internal.command.compare.help",
        sortOptions = false)
public final class CompareCommand implements Callable<Integer> {
    /** Rivals play every round of hundreds of runs, so even this many take hours. */
    private static final long MOST_ROUNDS = 100_000_000;

    private static final long MOST_RUNS = 100_000;

    /** A run in simulated time may start a program and ask it a hundred thousand times. */
    private static final int RUNS_IN_TIME = 4;

    @Mixin
    private ProblemOptions game = new ProblemOptions();

    @Option(
            names = "--rounds",
            paramLabel = "N",
            converter = Commands.Count.class,
            description = "Each learner's budget, and the horizon of the regret. Default: 20000.")
    private long rounds = 20_000;

    @Mixin
    private SeedOptions seeds = new SeedOptions(40);

    @Mixin
    private TimeOptions time = new TimeOptions();

    @Option(names = "--out", paramLabel = "DIR", description = "Also write a plot to this folder, as SVG, PNG and CSV.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print one JSON object a line, one line a learner.")
    private boolean json;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        CommandSpec own = Objects.requireNonNull(spec);
        PrintWriter err = own.commandLine().getErr();
        checkLimits();
        Folder folder;
        Comparison comparison;
        try (WorldSource worlds = game.worlds()) {
            Schedule schedule = time.given() || worlds.still().isEmpty() ? time.scheduleFor(rounds) : null;
            for (String option : List.of("--round-time", "--network-time")) {
                if (schedule == null && own.commandLine().getParseResult().hasMatchedOption(option)) {
                    throw new BadInputException(option
                            + " does not apply: this game stands still and is compared by rounds. Add --duration.");
                }
            }
            folder = out == null ? null : FigureFolder.open(out, "compare");
            comparison = schedule == null
                    ? compareStill(worlds.still().orElseThrow(), own.commandLine())
                    : compareInTime(worlds, schedule, own.commandLine());
        }
        if (folder != null) {
            comparison.write(folder, own.positionalParameters().get(0).getValue());
            folder.written().forEach(file -> err.println("onebit: wrote " + Printable.of(file.toString())));
        }
        return Commands.DONE;
    }

    private Comparison compareStill(Problems problems, CommandLine command) {
        UnmetThresholds.of(problems.problem(seeds.seed()))
                .ifPresent(unmet -> command.getErr()
                        .println("onebit: warning: nothing is feasible in "
                                + (problems.varies() ? "the game of seed " + seeds.seed() : "this game")
                                + ", so no learner can end in an answer. " + unmet.reason()));
        Comparison comparison = Comparison.run(problems, rounds, seeds.seed(), (int) seeds.runs(), progress(command));
        ComparisonPrinter printer = new ComparisonPrinter(comparison, command.getOut());
        if (json) {
            printer.json();
        } else {
            printer.text(problems.varies());
        }
        return comparison;
    }

    private Comparison compareInTime(WorldSource worlds, Schedule schedule, CommandLine command) {
        ParseResult given = command.getParseResult();
        long budget = given.hasMatchedOption("--rounds") ? rounds : Math.min(rounds, schedule.roundsThatFit());
        if (budget > Objects.requireNonNull(schedule.duration()).dividedBy(schedule.roundTime())) {
            command.getErr()
                    .println(
                            "onebit: warning: " + NumberWords.count(budget, "round") + " do not fit --duration,"
                                    + " so a learner that uses them all has no answer. Leave out --rounds, or raise --duration.");
        }
        int runs = given.hasMatchedOption("--runs") ? (int) seeds.runs() : RUNS_IN_TIME;
        DayComparison day = DayComparison.run(worlds, schedule, budget, seeds.seed(), runs, progress(command));
        ComparisonPrinter printer = new ComparisonPrinter(day.comparison(), command.getOut());
        if (json) {
            printer.json(day);
        } else {
            printer.text(day, schedule);
        }
        return day.comparison();
    }

    private static Consumer<String> progress(CommandLine command) {
        return name -> command.getErr().println("onebit: running " + name + "...");
    }

    private void checkLimits() {
        if (rounds > MOST_ROUNDS) {
            throw new BadInputException("--rounds: compare plays every round, and takes at most "
                    + NumberWords.count(MOST_ROUNDS, "round") + ". 'onebit sim' can skip SBC-PE's.");
        }
        if (seeds.runs() > MOST_RUNS) {
            throw new BadInputException(
                    "--runs: compare makes at most " + NumberWords.count(MOST_RUNS, "run") + ". Give fewer.");
        }
        seeds.check();
    }
}
