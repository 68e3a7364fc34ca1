package onebit.internal.command.hil;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import onebit.config.BadInputException;
import onebit.gateway.journal.Journal;
import onebit.internal.command.options.AgentOptions;
import onebit.internal.command.options.DashboardOptions;
import onebit.internal.command.options.RunOptions;
import onebit.internal.command.options.TimeOptions;
import onebit.internal.command.options.WorldOption;
import onebit.internal.command.sim.DayPrinter;
import onebit.internal.command.sim.RehearsalPrinter;
import onebit.internal.command.sim.RunPrinter;
import onebit.internal.day.Briefing;
import onebit.internal.day.DayResult;
import onebit.internal.day.DayRuns;
import onebit.internal.day.Schedule;
import onebit.internal.hil.HilDay;
import onebit.internal.rehearsal.Rehearsal;
import onebit.internal.rehearsal.RehearsedFleet;
import onebit.internal.rehearsal.Yardsticks;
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
import picocli.CommandLine.Parameters;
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

    @Parameters(index = "0", paramLabel = "GAME", description = WorldOption.GAME_OR_FLEET)
    private String game = "";

    @Mixin
    private WorldOption world = new WorldOption();

    @Mixin
    private AgentOptions agents = new AgentOptions();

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
            description = "The fleet's name on the broker. Default: 'hil' with --external, else a random one."
                    + " Or a FLEET.toml, to rehearse with GAME as its world.")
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
        boolean fleetIsFile = fleet != null && fleet.toLowerCase(Locale.ROOT).endsWith(".toml");
        Fleet name = fleetIsFile ? Rig.privateFleet() : fleet();
        checkJournal();
        HilDay.checkRounds(command.getParseResult().matchedOptionValue("--rounds", 0L));
        if (fleetIsFile || world.goesWith(game)) {
            if (fleetIsFile) {
                world.refuse();
            }
            RehearsedFleet file = RehearsedFleet.read(Path.of(fleetIsFile ? fleet : game));
            try (FleetSubject subject = new FleetSubject(
                    file, fleetIsFile ? game : world.named(), agents.noise(), options, time, command)) {
                return play(
                        new Subject(subject.worlds, subject.schedule, () -> subject.brief(MOST_CHOSEN), true),
                        name,
                        injected,
                        command);
            }
        }
        world.refuse();
        Schedule schedule = time.schedule(options.algorithm(), command.getErr());
        try (WorldSource worlds = agents.worlds(game)) {
            Problem problem = worlds.problems()
                    .map(games -> games.problem(options.seed()))
                    .orElse(null);
            HilDay.checkOptions(problem, options.algorithm(), chips, external);
            Supplier<Briefing> briefing = () -> options.brief(worlds, schedule, MOST_CHOSEN, command.getErr());
            return play(new Subject(worlds, schedule, briefing, false), name, injected, command);
        }
    }

    /** What is played. Choosing its settings may take long, so that comes after all that can be refused. */
    private record Subject(WorldSource worlds, Schedule schedule, Supplier<Briefing> briefing, boolean fleetFile) {}

    private int play(Subject subject, Fleet name, Faults injected, CommandLine command) {
        return brokers.with(broker -> {
            Rig rig = new Rig(broker.forGuests(name), broker.fleet(name.name()), external, chips, injected, journal);
            return page.with(name, PROGRESS_EVERY, Duration.ZERO, command.getErr(), audience -> {
                HilDay.checkSeats(subject.worlds.agents(options.seed()), external);
                Briefing briefing = subject.briefing.get();
                DayRuns runs = new DayRuns(subject.worlds, briefing.settings(), subject.schedule);
                external.forEach(id -> invite(id, rig, command.getErr()));
                return play(runs, briefing, subject.fleetFile, rig, audience, command);
            });
        });
    }

    private int play(
            DayRuns runs, Briefing briefing, boolean fleetFile, Rig rig, Audience audience, CommandLine command) {
        Settings settings = runs.settings();
        boolean still = !fleetFile
                && runs.schedule().duration() == null
                && runs.worlds().still().isPresent();
        RunPrinter trials = new RunPrinter(briefing, options.runs(), options.json(), command);
        DayPrinter days = new DayPrinter(briefing, runs.schedule(), options.runs(), options.json(), command);
        for (long run = 0; run < options.runs(); run++) {
            long seed = options.seed() + run;
            AtomicReference<Yardsticks> beside = new AtomicReference<>();
            DayRuns.Judged judged = runs.judge(seed, played -> {
                DayResult result = new HilDay(rig, audience, briefing.request().timeAllowed())
                        .play(played, settings, runs.schedule(), seed, days.watcher(played.agents()));
                if (fleetFile) {
                    beside.set(Rehearsal.yardsticks(played));
                }
                return result;
            });
            if (fleetFile) {
                boolean timed = runs.schedule().duration() != null;
                days.print(judged, new RehearsalPrinter(judged, Objects.requireNonNull(beside.get()), timed));
            } else if (still) {
                trials.print(
                        Objects.requireNonNull(judged.verdict()), judged.run().counts());
            } else {
                days.print(judged);
            }
        }
        return still ? trials.finish() : days.finish();
    }

    /** Opens a journal that exists, to see that it is one. A new one is made only when a run begins. */
    private void checkJournal() {
        if (journal == null) {
            return;
        }
        Path folder = journal.toAbsolutePath().resolveSibling(".");
        if (Files.exists(journal) || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            Journal.open(journal).close();
        }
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
