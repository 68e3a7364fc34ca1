package onebit.sim.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import onebit.gateway.TrialResult;
import onebit.gateway.journal.Entry;
import onebit.gateway.journal.Journal;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Settings;
import onebit.mqtt.Broker;
import onebit.mqtt.Link;
import onebit.protocol.Message;
import onebit.protocol.Wire;
import onebit.sim.Child;
import onebit.sim.Cli;
import onebit.sim.hil.EmbeddedBroker;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A gateway under {@code auto}, and its advice, with agents from their files on the embedded broker. */
class AutoTrialTest {
    @TempDir
    Path folder;

    private final Site site = new Site();
    private EmbeddedBroker broker;
    private ShellWorld world;
    private String url;

    @BeforeEach
    void prepare() throws IOException {
        broker = EmbeddedBroker.start(EmbeddedBroker.ANY_PORT);
        world = new ShellWorld(folder, new Settings(Algorithm.RACE, Settings.UNLIMITED, 0));
        url = "url = '" + broker.url() + "'\n";
    }

    @AfterEach
    void stop() {
        site.close();
        broker.close();
    }

    /** Starts the agents, with one piece of b's file replaced. */
    private void startAgents(String piece, String replacement) throws IOException {
        for (String id : ShellWorld.IDS) {
            Path file = world.node(id, url);
            if (id.equals("b")) {
                Files.writeString(file, Files.readString(file).replace(piece, replacement));
            }
            var unused = site.agent(file);
        }
    }

    private Path trial(String learner, String tables) throws IOException {
        Path file = world.trial(url + tables);
        return Files.writeString(file, Files.readString(file).replaceFirst("learner = .*\nrounds = .*", learner));
    }

    private <T extends Entry> List<T> entries(Class<T> kind) {
        List<Entry> all = new ArrayList<>();
        Journal.read(folder.resolve("trial.journal"), (trial, entry) -> all.add(entry));
        return all.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    @Test
    void aSmallFleetRacesToTheOptimumAndItsTrialIsNotBegunAgain() throws IOException {
        startAgents("", "");
        Path trial = trial("learner = 'auto'", "");

        JsonObject result = Cli.run("gateway", trial, "--json").json().get(0);

        assertThat(result.get("learner").getAsString()).isEqualTo("auto");
        assertThat(result.get("learner_played").getAsString()).isEqualTo("race");
        assertThat(result.get("action"))
                .isEqualTo(new Gson().toJsonTree(world.expected().action()));
        List<Entry.Begin> begun = entries(Entry.Begin.class);
        assertThat(Cli.run("gateway", trial, "--json").json()).containsExactly(result);
        assertThat(entries(Entry.Begin.class)).isEqualTo(begun);
        assertThat(entries(Entry.Note.class)).anyMatch(note -> note.text().startsWith("auto chose race"));
    }

    @Test
    @Tag("lengthy")
    void aSlowSensorMakesItBeginAgainWithClimbWhichARestartResumes() throws IOException {
        startAgents("\"read a <", "\"sleep 0.6; read a <");
        Path trial = trial("learner = 'auto'\ntime_allowed = '30s'", "");
        try (Site first = new Site()) {
            var unused = first.gateway(trial);
            await().atMost(Child.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> entries(Entry.SetUp.class).size() > 1 && world.rounds() > 0);
        }
        List<Entry.SetUp> before = entries(Entry.SetUp.class);

        TrialResult result = site.gateway(trial).join();

        assertThat(before.get(0).setup().settings().algorithm()).isEqualTo(Algorithm.RACE);
        assertThat(entries(Entry.SetUp.class)).isEqualTo(before);
        assertThat(entries(Entry.Note.class)).noneMatch(note -> note.text().contains("another trial"));
        assertThat(result.committed()).isTrue();
        assertThat(result.charter().settings().algorithm()).isEqualTo(Algorithm.CLIMB);
        assertThat(result.rounds()).isLessThan(50);
    }

    @Test
    @Tag("lengthy")
    void itBeginsAgainOnlyOnceEveryReadingThatItAskedForHasCome() throws IOException {
        List<Message> heard = new CopyOnWriteArrayList<>();
        try (Link link = new Link(Broker.at(broker.url()), "listener", null)) {
            link.subscribe("onebit/#", (topic, payload, retained) -> {
                if (topic.endsWith("/down") || topic.endsWith("/up/b")) {
                    heard.add(Wire.decode(payload));
                }
            });
            link.start();
            link.awaitConnection(Child.PATIENCE);
            startAgents("\"read a <", "\"sleep 0.6; read a <");
            var unused = site.gateway(trial("learner = 'auto'\ntime_allowed = '30s'", ""));
            await().atMost(Child.PATIENCE)
                    .ignoreExceptions()
                    .until(() -> entries(Entry.SetUp.class).size() > 1);
            link.catchUp();
        }
        int first = entries(Entry.Begin.class).get(0).charter().trial();

        List<Long> asked = new ArrayList<>();
        List<Long> read = new ArrayList<>();
        for (Message message : heard) {
            if (message instanceof Message.Round step && step.trial() == first && step.step() != Message.Step.CLOSE) {
                asked.add(step.round());
            } else if (message instanceof Message.Look step
                    && step.trial() == first
                    && step.step() != Message.Step.CLOSE) {
                asked.add(step.round());
            } else if (message instanceof Message.Bit bit && bit.trial() == first) {
                read.add(bit.round());
            }
        }
        assertThat(asked).isNotEmpty().isSubsetOf(read);
    }

    @Test
    @Tag("lengthy")
    void aThresholdThatNothingMeetsIsBlamedAndRelearnTriesAgain() throws IOException {
        startAgents("noise = 0", "noise = 0\nthreshold = 0.9999");
        List<TrialResult> results = new CopyOnWriteArrayList<>();

        var unused = site.gateway(trial("learner = 'auto'", "[relearn]\nleast_gap = '10ms'"), results::add);
        await().atMost(Child.PATIENCE).until(() -> results.size() >= 2);

        assertThat(results.subList(0, 2)).allSatisfy(result -> {
            assertThat(result.ending()).isEqualTo(Ending.NOTHING_FEASIBLE);
            assertThat(result.text()).contains("auto (race)", "The thresholds are the cause");
            assertThat(result.json().get("advice").getAsString()).isEqualTo(result.advice());
        });
    }

    @Test
    void underSbcPeTheNodeThatNeverMetItsThresholdIsNamedAlsoFromTheJournal() throws IOException {
        startAgents("noise = 0", "noise = 0\nthreshold = 0.9999");
        Path trial = trial("rounds = 10\nepsilon = 0.9", "");

        Cli first = Cli.run("gateway", trial);

        assertThat(first.exit()).isEqualTo(3);
        assertThat(first.out()).contains("b never reported being above its threshold");
        assertThat(Cli.run("gateway", trial).out()).isEqualTo(first.out());
    }
}
