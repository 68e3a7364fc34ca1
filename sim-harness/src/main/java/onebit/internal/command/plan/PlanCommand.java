package onebit.internal.command.plan;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import onebit.cli.Commands;
import onebit.config.BadInputException;
import onebit.internal.command.options.AgentOptions;
import onebit.internal.command.options.ProblemOptions;
import onebit.internal.command.options.WorldOption;
import onebit.internal.rehearsal.FleetPace;
import onebit.internal.rehearsal.Rehearsal;
import onebit.internal.rehearsal.RehearsedFleet;
import onebit.internal.world.WorldSource;
import onebit.sim.plan.Allowance;
import onebit.sim.plan.PlanAnalysis;
import onebit.sim.plan.UnknownGames;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** {@code onebit plan}: says what each learner will cost, and which to choose. */
@Command(name = "plan", description = "Says what each learner will cost, and which to choose.", sortOptions = false)
public final class PlanCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "GAME", description = ProblemOptions.GAME + " Or a fleet file.")
    private @Nullable String game;

    @Mixin
    private WorldOption world = new WorldOption();

    @Option(
            names = "--actions",
            paramLabel = "M,...",
            description = "In place of a game, each agent's number of actions: 3,3,2, or 12x3 for 12 agents with 3.")
    private @Nullable String actions;

    @Mixin
    private AgentOptions agents = new AgentOptions();

    @Option(
            names = "--round-time",
            paramLabel = "TIME",
            description = "How long a round takes. Default: 200ms, or as a fleet file says.")
    private Duration roundTime = Duration.ofMillis(200);

    @Option(
            names = "--time-allowed",
            paramLabel = "TIME",
            description = "How long the trial may take. Default: 1h, or a fleet file's time_allowed.")
    private Duration timeAllowed = Duration.ofHours(1);

    @Option(
            names = "--confidence",
            paramLabel = "P",
            description = "The share of trials that must end on the optimum. Default: 0.95.")
    private String confidence = "0.95";

    @Option(
            names = "--horizon",
            paramLabel = "T",
            description = "The theorem's horizon in rounds, exploitation included. Default: the rounds allowed.")
    private @Nullable String horizon;

    @Option(names = "--seed", paramLabel = "S", description = "Which game random:NxM stands for. Default: 0.")
    private long seed;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        Double givenHorizon = horizon == null ? null : Double.valueOf(AgentOptions.number("--horizon", horizon));
        if (givenHorizon != null && givenHorizon < 1) {
            throw new BadInputException("--horizon counts rounds, so it must be at least 1, not " + horizon + ".");
        }
        if (game != null && actions == null && world.goesWith(game)) {
            planFleet(RehearsedFleet.read(Path.of(game)), givenHorizon);
            return Commands.DONE;
        }
        world.refuse();
        Allowance allowance = allowance(roundTime, timeAllowed);
        double rounds = givenHorizon == null ? (double) allowance.rounds() : givenHorizon;
        PlanSubject subject = subject();
        PlanAnalysis analysis = PlanAnalysis.of(subject.problems(), seed, allowance, rounds);
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        if (json) {
            out.println(Commands.json(PlanJson.of(analysis, subject)));
        } else {
            new PlanText(analysis, subject, out).print();
        }
        return Commands.DONE;
    }

    private void planFleet(RehearsedFleet fleet, @Nullable Double givenHorizon) {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        ParseResult given = command.getParseResult();
        WorldOption.refuseBesideFleet(command, List.of("--weights", "--threshold", "--noise", "--estimate-noise"));
        Duration time = given.hasMatchedOption("--time-allowed")
                ? timeAllowed
                : Objects.requireNonNullElse(fleet.trial().timeAllowed(), timeAllowed);
        Allowance asked = allowance(roundTime, time);
        FleetPace pace = given.hasMatchedOption("--round-time") ? FleetPace.given(roundTime) : fleet.pace();
        FleetPlanPrinter printer = new FleetPlanPrinter(
                new FleetPlan(fleet, pace, asked, subject(fleet, command.getErr()), seed, givenHorizon));
        if (json) {
            command.getOut().println(Commands.json(printer.json()));
        } else {
            printer.text(command.getOut());
        }
    }

    private PlanSubject subject(RehearsedFleet fleet, PrintWriter err) {
        String named = world.named();
        if (named == null) {
            return PlanSubject.of(fleet);
        }
        try (Rehearsal rehearsal = WorldOption.open(fleet, named, seed, err)) {
            return PlanSubject.of(fleet, rehearsal, seed);
        }
    }

    private Allowance allowance(Duration round, Duration time) {
        try {
            return new Allowance(round, time, AgentOptions.number("--confidence", confidence));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(Objects.requireNonNullElse(e.getMessage(), e.toString()), e);
        }
    }

    private PlanSubject subject() {
        if (game != null && actions == null) {
            try (WorldSource worlds = agents.worlds(game)) {
                return PlanSubject.of(worlds, seed);
            }
        }
        if (actions != null && game == null) {
            return PlanSubject.ofShape(agents.problems(true, UnknownGames.parse(actions)::game));
        }
        throw new BadInputException(
                "plan takes either a GAME or a fleet file or, where nobody has the payoffs, a shape such as --actions 3,3,2.");
    }
}
