package onebit.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import onebit.agent.Agent;
import onebit.config.Section;
import onebit.gateway.journal.Journal;
import onebit.internal.learn.track.Activity;
import onebit.internal.learn.track.Cue;
import onebit.internal.learn.track.TrackCourse;
import onebit.internal.protocol.Pace;
import onebit.internal.protocol.TrackView;
import onebit.mqtt.Link;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;
import onebit.sim.Child;
import onebit.sim.hil.EmbeddedBroker;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A tracking gateway and embedded agents in a row of three lamps, with waits cut short and a calendar that is set. */
class TrackingGatewayTest {
    private static final List<String> IDS = List.of("a", "b", "c");
    private static final String NOON = "12:00";
    private static final String NIGHT = "23:00";

    @TempDir
    Path folder;

    private final EmbeddedBroker broker = EmbeddedBroker.start(EmbeddedBroker.ANY_PORT);
    private final List<Agent> agents = new ArrayList<>();
    private final AtomicIntegerArray levels = new AtomicIntegerArray(IDS.size());
    private final AtomicLong moves = new AtomicLong();
    private Run run;

    @AfterEach
    void stop() {
        run.close();
        agents.forEach(Agent::close);
        broker.close();
    }

    private void startAgent(String id) throws IOException {
        startAgent(id, 3);
    }

    private void startAgent(String id, int actions) throws IOException {
        int seat = IDS.indexOf(id);
        Path file = Files.writeString(folder.resolve(id + ".toml"), """
                id = "%s"
                broker.url = "%s"
                sensor = { type = "custom", settle = "0ms" }
                actuator = { type = "custom", names = %s }
                utility = { type = "target", target = 300, band = 300 }
                """.formatted(
                id,
                broker.url(),
                IntStream.range(0, actions).mapToObj(level -> "'" + level + "'").toList()));
        Agent agent = Agent.open(
                file,
                () -> IntStream.range(0, IDS.size())
                        .map(lamp -> levels.get(lamp) * (lamp == seat ? 200 : 50))
                        .sum(),
                action -> moves.addAndGet(levels.getAndSet(seat, action) == action ? 0 : 1));
        agents.add(agent);
        new Thread(agent::run).start();
    }

    private void restartGateway(String time) {
        if (run != null) {
            run.close();
        }
        run = new Run(time);
    }

    private static void until(Callable<Boolean> condition) {
        await().atMost(Child.PATIENCE).pollInterval(Duration.ofMillis(20)).until(condition);
    }

    @Test
    void outsideItsHoursAFleetWithoutModelsMovesNothing() throws IOException {
        for (String id : IDS) {
            startAgent(id);
        }
        restartGateway(NOON);

        until(() -> run.track != null && run.view.rounds() > 50);

        assertThat(run.track.status().activity()).isEqualTo(Activity.WAITING);
        assertThat(moves).hasValue(0);
    }

    @Test
    @Tag("lengthy")
    void aNodeThatIsMissingAtTheStartIsTakenInOnceTheHoursAllowAndTheRoomStandsUntilThen() throws IOException {
        startAgent("a");
        startAgent("c");
        restartGateway(NIGHT);
        until(run::agreed);
        assertThat(run.ids()).containsExactly("a", "c");
        assertThat(run.awaited).containsExactly(new NodeId("b"));

        restartGateway(NOON);
        until(run::agreed);
        int trial = run.view.charter().trial();
        startAgent("b");
        until(() -> run.said("b has turned up"));
        long rounds = run.view.rounds();
        until(() -> run.view.rounds() > rounds + 50);
        assertThat(run.view.charter().trial()).isEqualTo(trial);
        assertThat(List.of(levels.get(0), levels.get(2))).doesNotContain(0);

        restartGateway(NIGHT);
        until(() -> run.agreed() && run.ids().equals(IDS));
        assertThat(run.awaited).isEmpty();
        until(() -> levels.toString().equals("[1, 1, 1]"));
    }

    @Test
    @Tag("lengthy")
    void aNodeThatTheOperatorLeftOutStaysOutAlsoAfterARestart() throws IOException {
        startAgent("a");
        startAgent("b");
        restartGateway(NOON);
        until(() -> run.view != null);

        run.gateway.restart(List.of("b"));
        until(() -> run.track != null && run.ids().equals(List.of("a")));
        restartGateway(NOON);

        until(() -> run.track != null);
        assertThat(run.awaited).containsExactly(new NodeId("c"));
    }

    @Test
    @Tag("lengthy")
    void aNodeThatComesBackWithOtherActionsIsTakenInUnlessTheyAreTooMany() throws IOException {
        for (String id : IDS) {
            startAgent(id);
        }
        restartGateway(NOON);
        until(() -> run.track != null);

        agents.get(1).close();
        startAgent("b", TrackCourse.MAX_ACTIONS + 1);
        until(() -> run.said("b has " + (TrackCourse.MAX_ACTIONS + 1) + " actions"));
        long rounds = run.view.rounds();
        until(() -> run.view.rounds() > rounds + 50);
        assertThat(run.said("taking in")).isFalse();

        agents.get(3).close();
        startAgent("b", 2);
        until(() -> run.said("taking in b"));
        until(() -> run.track != null && run.track.status().away().isEmpty());
    }

    @Test
    void aPauseOutlastsARestartOnTheAgreedSettingAndAnAbortLeavesNothingStored() throws IOException {
        for (String id : IDS) {
            startAgent(id);
        }
        restartGateway(NIGHT);
        until(() -> run.agreed() && run.track.status().agreed().equals(List.of(1, 1, 1)));
        until(() -> Files.exists(folder.resolve("a.state.model")));

        run.gateway.pause();
        restartGateway(NIGHT);
        until(() -> run.view != null);
        assertThat(run.view.phase()).isEqualTo(Phase.PAUSED);
        until(() -> levels.toString().equals("[1, 1, 1]"));
        run.gateway.resume();
        until(() -> run.view.phase() == Phase.EXPLORING);

        run.gateway.abort();
        until(() -> run.view.phase() == Phase.ENDED);
        assertThat(levels).hasToString("[0, 0, 0]");
        assertThat(folder.resolve("a.state.model")).doesNotExist();
        assertThat(folder.resolve("a.state")).content().doesNotContain("action");
    }

    /** One life of the gateway, at one time of day. */
    private final class Run implements Watcher, Pace, AutoCloseable {
        private final List<String> notes = new CopyOnWriteArrayList<>();
        private final Journal journal = Journal.open(folder.resolve("trial.journal"));
        private final Link link;
        private final Gateway gateway;
        private final CalendarPace calendar;
        private TrackView coming;
        private long millis;
        private volatile TrackView track;
        private volatile TrialView view;
        private volatile List<NodeId> awaited;

        Run(String time) {
            TrialConfig config =
                    TrialConfig.of(Section.parse(folder.resolve("trial.toml"), """
                    nodes = ["a", "b", "c"]
                    learner = "track"
                    seed = 1
                    node_timeout = "1s"
                    calibration_hours = "22:00-06:00"
                    broker.url = "%s"
                    """.formatted(broker.url())));
            link = new Link(config.broker(), NodeId.GATEWAY, null);
            Instant now = Instant.parse("2030-01-01T" + time + ":00Z");
            calendar = new CalendarPace(Clock.fixed(now, ZoneOffset.UTC), config.hours());
            gateway = new Gateway(config.plan(), link, journal);
            gateway.goBy(calendar);
            gateway.pace(this);
            gateway.watch(this);
            link.start();
            new Thread(() -> gateway.run(false, false)).start();
        }

        boolean agreed() {
            TrackView last = track;
            return last != null && last.status().agreed() != null;
        }

        boolean said(String words) {
            return notes.stream().anyMatch(note -> note.contains(words));
        }

        List<String> ids() {
            return view.charter().nodes().stream().map(NodeId::name).toList();
        }

        @Override
        public void tracked(TrackView next) {
            coming = next;
        }

        @Override
        public void awaits(List<NodeId> missing) {
            awaited = missing;
        }

        @Override
        public void saw(TrialView next) {
            if (view != null && !view.charter().equals(next.charter())) {
                track = null;
            }
            view = next;
            track = coming;
            coming = null;
        }

        @Override
        public void noted(String text, boolean warning) {
            notes.add(text);
        }

        @Override
        public long millis(long now) {
            return millis;
        }

        @Override
        public boolean mayProbe() {
            return calendar.mayProbe();
        }

        @Override
        public boolean admits(int take, long round, Cue cue) {
            millis += cue.waitMillis() + 20;
            return true;
        }

        @Override
        public long waitMillis(Cue cue) {
            return Math.min(cue.waitMillis(), 1);
        }

        @Override
        public void close() {
            gateway.stop();
            link.close();
            journal.close();
        }
    }
}
