package onebit.internal.command.demo;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import onebit.cli.Commands;
import onebit.config.BadInputException;
import onebit.config.Quantities;
import onebit.internal.command.options.DashboardOptions;
import onebit.internal.command.options.LearnerOptions;
import onebit.internal.command.sim.RunPrinter;
import onebit.internal.day.Briefing;
import onebit.internal.day.DayResult;
import onebit.internal.day.DayWatcher;
import onebit.internal.day.Schedule;
import onebit.internal.forecast.RoundPace;
import onebit.internal.hil.HilDay;
import onebit.internal.text.TextTable;
import onebit.internal.world.ProblemWorld;
import onebit.internal.world.WorldSource;
import onebit.mqtt.Broker;
import onebit.protocol.Fleet;
import onebit.sim.engine.Outcome;
import onebit.sim.engine.Problems;
import onebit.sim.engine.RunVerdict;
import onebit.sim.game.JointActions;
import onebit.sim.game.LightingGame;
import onebit.sim.game.Problem;
import onebit.sim.hil.Audience;
import onebit.sim.hil.DemoRoom;
import onebit.sim.hil.EmbeddedBroker;
import onebit.sim.hil.Faults;
import onebit.sim.hil.Rig;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code onebit demo}: a small lit room, end to end. */
@Command(
        name = "demo",
        description = "Lights a small room end to end: a broker, the gateway, and agents on emulated chips.")
public final class DemoCommand implements Callable<Integer> {
    private static final Duration PROGRESS_EVERY = Duration.ofSeconds(1);
    private static final Fleet FLEET = new Fleet("demo");

    /** With --hold, a reading takes this long, which makes the trial last about half a minute. */
    private static final Duration HELD_READING = Duration.ofMillis(25);

    @Option(names = "--seed", paramLabel = "S", description = "The seed. Default: 0.")
    private long seed;

    @Option(names = "--json", description = "Print the result as one line of JSON.")
    private boolean json;

    @Option(
            names = "--day",
            description = "Instead, simulate a day with clouds: track beside lamps that look after themselves.")
    private boolean day;

    @Option(names = "--out", paramLabel = "DIR", description = "With --day: where to write a picture of the day.")
    private @Nullable Path figures;

    @Mixin
    private LearnerOptions learner = new LearnerOptions();

    @Mixin
    private DashboardOptions page = new DashboardOptions();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        if (day) {
            if (command.getParseResult().hasMatchedOption("--hold")
                    || command.getParseResult().hasMatchedOption("--dashboard")) {
                throw new BadInputException(
                        "--day plays in memory and has no live page. Leave out --hold and --dashboard.");
            }
            if (learner.given()) {
                throw new BadInputException("--day shows track. Leave out --learner and its settings.");
            }
            DayDemo.run(seed, json, figures, command.getOut(), command.getErr());
            return Commands.DONE;
        }
        if (figures != null) {
            throw new BadInputException("--out is for the picture of --day. Add --day, or leave it out.");
        }
        Briefing briefing = brief(command.getErr());
        command.getErr()
                .println(
                        "Three lamps light each other's desks. Each reads only its own sensor and says one bit a round.");
        return page.with(
                FLEET, PROGRESS_EVERY, HELD_READING, command.getErr(), audience -> play(briefing, audience, command));
    }

    private Briefing brief(PrintWriter err) {
        Problems room = Problems.fixed(Problem.of(DemoRoom.game()));
        if (!learner.given()) {
            return Briefing.of(DemoRoom.SETTINGS, room, seed);
        }
        if (!learner.algorithm().ends()) {
            throw new BadInputException("track does not end. 'onebit demo --day' shows it.");
        }
        try (WorldSource worlds = WorldSource.ofGames(room)) {
            return learner.brief(worlds, Schedule.ONE_TRIAL, RoundPace.HARDWARE, seed, DemoRoom.SETTINGS.rounds(), err);
        }
    }

    private int play(Briefing briefing, Audience audience, CommandLine command) {
        LightingGame room = DemoRoom.game();
        Problem problem = Problem.of(room);
        DayResult run;
        try (EmbeddedBroker broker = EmbeddedBroker.start(EmbeddedBroker.ANY_PORT)) {
            Rig rig = new Rig(Broker.at(broker.url()), FLEET, List.of(), true, Faults.NONE, null);
            run = new HilDay(rig, audience, briefing.request().timeAllowed())
                    .play(
                            new ProblemWorld(problem, seed),
                            briefing.settings(),
                            Schedule.ONE_TRIAL,
                            seed,
                            DayWatcher.NONE);
        }
        Outcome outcome = run.outcome();
        if (json || outcome.action() == null) {
            RunPrinter printer = new RunPrinter(briefing, 1, json, command);
            printer.print(
                    RunVerdict.of(Problems.fixed(problem), briefing.settings().algorithm(), seed, outcome),
                    run.counts());
            return printer.finish();
        }
        print(room, problem, outcome, command.getOut());
        return Commands.DONE;
    }

    private static void print(LightingGame room, Problem problem, Outcome outcome, PrintWriter out) {
        int[] joint = outcome.joint();
        double[] utilities = problem.utilities(joint);
        TextTable table = new TextTable("lamp", "level", "light", "target", "utility");
        for (int lamp = 0; lamp < joint.length; lamp++) {
            table.add(
                    room.agentName(lamp),
                    Math.round(100 * room.levels(lamp)[joint[lamp]]) + "%",
                    Math.round(room.reading(lamp, joint)) + " lx",
                    Math.round(room.target(lamp)) + " lx",
                    Quantities.number(utilities[lamp]));
        }
        table.print(out);
        out.println("Welfare " + Quantities.number(problem.welfare(utilities)) + " after " + outcome.rounds()
                + " rounds. The optimum of all " + JointActions.count(room.shape()) + " joint settings is "
                + Quantities.number(problem.optimum().orElseThrow()) + ".");
    }
}
