package onebit.internal.command.hil;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import onebit.config.BadInputException;
import onebit.internal.command.options.DashboardOptions;
import onebit.internal.command.options.ProblemOptions;
import onebit.internal.command.options.RunOptions;
import onebit.internal.command.options.TimeOptions;
import onebit.internal.command.sim.DayPrinter;
import onebit.internal.command.sim.RunPrinter;
import onebit.internal.day.DayRuns;
import onebit.internal.day.Schedule;
import onebit.internal.hil.HilDay;
import onebit.internal.world.WorldSource;
import onebit.learn.Settings;
import onebit.protocol.Fleet;
import onebit.sim.game.Problem;
import onebit.sim.hil.Audience;
import onebit.sim.hil.Faults;
import onebit.sim.hil.Rig;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code onebit hil}: runs a learner on a game with the real nodes and gateway. */
@Command(
        name = "hil",
        description = "Runs the real agents and gateway over MQTT, with a game in place of the world.",
        sortOptions = false)
public final class HilCommand implements Callable<Integer> {
    /** The longest exploration that is chosen: about a minute over a broker. */
    private static final long MOST_CHOSEN = 20_000;

    private static final Duration PROGRESS_EVERY = Duration.ofSeconds(2);

    @Mixin
    private ProblemOptions game = new ProblemOptions();

    @Mixin
    private RunOptions options = new RunOptions();

    @Mixin
    private TimeOptions time = new TimeOptions();

    @Mixin
    private BrokerOptions brokers = new BrokerOptions();

    @Option(
            names = "--external",
            paramLabel = "ID",
            split = ",",
            description = "Seats to leave to separately started agents. An id is the agent's name in lower case.")
    private List<String> external = new ArrayList<>();

    @Option(
            names = "--fleet",
            paramLabel = "NAME",
            description = "The fleet's name on the broker. Default: 'hil' with --external, else a random one.")
    private @Nullable String fleet;

    @Option(names = "--chips", description = "Play a lighting game through the real drivers, on emulated chips.")
    private boolean chips;

    @Option(
            names = "--faults",
            paramLabel = "LIST",
            description = "Faults to inject, as in loss=0.05,duplicate=0.02,delay=10ms,crash=0.01.")
    private @Nullable String faults;

    @Option(names = "--journal", paramLabel = "FILE", description = "Add each run to this journal. Default: keep none.")
    private @Nullable Path journal;

    @Mixin
    private DashboardOptions page = new DashboardOptions();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        Faults injected = faults == null ? Faults.NONE : Faults.parse(faults);
        Fleet name = fleet();
        Schedule schedule = time.schedule(options.algorithm(), command.getErr());
        try (WorldSource worlds = game.worlds()) {
            Problem problem = worlds.problems()
                    .map(games -> games.problem(options.seed()))
                    .orElse(null);
            HilDay.checkOptions(problem, options.algorithm(), chips, external);
            Settings settings = options.settings(worlds, schedule, MOST_CHOSEN, command.getErr());
            return brokers.with(broker -> {
                Rig rig =
                        new Rig(broker.forGuests(name), broker.fleet(name.name()), external, chips, injected, journal);
                HilDay.check(worlds.agents(options.seed()), problem, settings, rig);
                external.forEach(id -> invite(id, rig, command.getErr()));
                DayRuns runs = new DayRuns(worlds, settings, schedule);
                return page.with(
                        name,
                        PROGRESS_EVERY,
                        Duration.ZERO,
                        command.getErr(),
                        audience -> play(runs, rig, audience, command));
            });
        }
    }

    private int play(DayRuns runs, Rig rig, Audience audience, CommandLine command) {
        Settings settings = runs.settings();
        boolean still =
                runs.schedule().duration() == null && runs.worlds().still().isPresent();
        RunPrinter trials = new RunPrinter(settings, options.runs(), options.json(), command);
        DayPrinter days = new DayPrinter(settings, runs.schedule(), options.runs(), options.json(), command);
        for (long run = 0; run < options.runs(); run++) {
            long seed = options.seed() + run;
            DayRuns.Judged judged = runs.judge(
                    seed,
                    world -> new HilDay(rig, audience)
                            .play(world, settings, runs.schedule(), seed, days.watcher(world.agents())));
            if (still) {
                trials.print(
                        Objects.requireNonNull(judged.verdict()), judged.run().counts());
            } else {
                days.print(judged);
            }
        }
        return still ? trials.finish() : days.finish();
    }

    private Fleet fleet() {
        try {
            return fleet != null ? new Fleet(fleet) : external.isEmpty() ? Rig.privateFleet() : new Fleet("hil");
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--fleet: " + e.getMessage() + ".", e);
        }
    }

    private static void invite(String id, Rig rig, PrintWriter err) {
        err.printf("""
                onebit: waiting for 'onebit agent' with a file like this, to which an [actuator] may be added:
                  id = "%s"
                  fleet = "%s"
                  broker.url = "%s"%s
                  sensor.type = "harness"
                """, id, rig.fleet(), rig.broker().servers().get(0), prefixLine(rig.fleet()));
    }

    private static String prefixLine(Fleet fleet) {
        String quoted = fleet.prefix().replace("\\", "\\\\").replace("\"", "\\\"");
        return quoted.isEmpty() ? "" : "\n  broker.prefix = \"" + quoted + "\"";
    }
}
