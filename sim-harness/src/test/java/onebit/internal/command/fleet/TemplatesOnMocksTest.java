package onebit.internal.command.fleet;

import static onebit.internal.command.fleet.TemplateText.replace;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.mockito.Mockito.mockStatic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import onebit.agent.Agent;
import onebit.hardware.Board;
import onebit.sim.Child;
import onebit.sim.Corpus;
import onebit.sim.Mosquitto;
import onebit.sim.chips.EmulatedRoom;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.MockedStatic;

/** Each template of {@code fleet init} against mocks of its devices, judged on their side. All wait at once. */
@Tag("mosquitto")
class TemplatesOnMocksTest {
    private static final String SETTLE = "settle = ";

    @TempDir
    Path folders;

    private interface Scenario {
        void play(Path folder) throws Exception;
    }

    @TestFactory
    List<DynamicTest> eachTemplateTunesItsDevices() throws IOException {
        return List.of(
                begin("the tutorial tunes the Zigbee lamps", Tutorial::follow),
                begin(
                        "Zigbee sensors on batteries are waited for, and the lamps follow the daylight",
                        TemplatesOnMocksTest::batteries),
                begin("Tasmota lamps are tuned", TemplatesOnMocksTest::tasmota),
                begin("Pi nodes tune their lamps through the drivers", TemplatesOnMocksTest::pis),
                begin("access points end on the best channels, in spite of FAIL", TemplatesOnMocksTest::wifi),
                begin(
                        "a radio without surveys is named, and all go back to their channels",
                        TemplatesOnMocksTest::noSurvey));
    }

    private DynamicTest begin(String name, Scenario scenario) throws IOException {
        Path folder = Files.createTempDirectory(folders, "fleet");
        FutureTask<Path> outcome = new FutureTask<>(() -> {
            scenario.play(folder);
            return folder;
        });
        new Thread(outcome, name).start();
        return DynamicTest.dynamicTest(name, outcome::get);
    }

    /** Reports and settle are both twenty times as quick as the template has them. */
    private static void batteries(Path folder) throws IOException {
        String text = TemplateText.forBatteries(TemplateText.init(folder, "zigbee2mqtt"));
        text = replace(replace(text, SETTLE + "\"15s\"", SETTLE + "\"750ms\""), "\"1s\"", "\"50ms\"");
        try (Mosquitto broker = Mosquitto.open(folder);
                MockRoom room = room(folder, broker, "zigbee2mqtt.py", "--battery", "0.5");
                Child run = run(folder, text, broker)) {
            room.awaitTuned(run::err);
            room.clearTheSky();
            room.awaitTuned(run::err);
        }
    }

    private static void tasmota(Path folder) throws IOException {
        try (Mosquitto broker = Mosquitto.open(folder);
                MockRoom room = room(folder, broker, "tasmota.py");
                Child run = run(folder, TemplateText.init(folder, "tasmota"), broker)) {
            room.awaitTuned(run::err);
        }
    }

    private static MockRoom room(Path folder, Mosquitto broker, String mock, String... options) throws IOException {
        List<String> command = new ArrayList<>(
                List.of("python3", Corpus.example("mocks/" + mock).toString(), "--port", "" + broker.port()));
        command.addAll(List.of(options));
        return new MockRoom(folder, command);
    }

    private static Child run(Path folder, String template, Mosquitto broker) throws IOException {
        String text = replace(template, "mqtt://localhost:1883", broker.url());
        Files.writeString(folder.resolve("fleet.toml"), text + "[nodes.plant]\n[nodes.shelf]\n[nodes.corner]\n");
        return Child.start(folder, "fleet", "run");
    }

    /** Only 20%, 40% and 80% give every desk its 500 lx. The broker and the nodes run from the built files. */
    private static void pis(Path folder) throws IOException {
        int port = Mosquitto.freePort();
        String text = replace(TemplateText.init(folder, "pi"), "\"gateway.local\"", "\"127.0.0.1\"");
        Path files = FleetFixtures.built(folder, replace(text, "listen = \"0.0.0.0\"", "port = " + port))
                .resolveSibling("fleet-files");
        double[][] gains = {{500, 150, 25}, {150, 500, 150}, {25, 150, 500}};
        List<Agent> agents = new ArrayList<>();
        try (EmulatedRoom room = new EmulatedRoom(gains, new double[] {320, 150, 35});
                Mosquitto broker = Mosquitto.from(files.resolve("broker/mosquitto.conf"), port);
                Child gateway = Child.start(folder, "gateway", files.resolve("gateway/trial.toml"))) {
            try {
                for (String id : List.of("window", "middle", "door")) {
                    Agent agent = onBoard(files.resolve("nodes/" + id + "/node.toml"), room.board(agents.size()));
                    agents.add(agent);
                    new Thread(agent::run, id + " on " + broker.url()).start();
                }
                await().atMost(MockRoom.PATIENCE).untilAsserted(() -> {
                    assertThat(gateway.err()).contains("calibrated");
                    assertThat(light(room))
                            .as(gateway.err())
                            .containsExactly(new double[] {500, 500, 500}, within(1.0));
                });
            } finally {
                agents.forEach(Agent::close);
            }
        }
    }

    private static Agent onBoard(Path file, Board board) {
        try (MockedStatic<Board> boards = mockStatic(Board.class)) {
            boards.when(Board::local).thenReturn(board);
            return Agent.open(file);
        }
    }

    private static double[] light(EmulatedRoom room) {
        return new double[] {room.lux(0), room.lux(1), room.lux(2)};
    }

    private static void wifi(Path folder) throws IOException {
        MockAccessPoints air = new MockAccessPoints(folder.resolve("air"));
        try (Child run = runWifi(folder, air)) {
            await().atMost(MockRoom.PATIENCE).until(() -> !run.alive());

            assertThat(run.exit()).as(run.err()).isZero();
            assertThat(MockAccessPoints.airLost(air.channels()))
                    .as(run.out() + run.err())
                    .isEqualTo(MockAccessPoints.leastAirLost())
                    .isLessThan(MockAccessPoints.airLost(MockAccessPoints.TODAY));
        }
    }

    private static void noSurvey(Path folder) throws IOException {
        MockAccessPoints air = new MockAccessPoints(folder.resolve("air"));
        air.loseSurveys("ap-kitchen");
        try (Child run = runWifi(folder, air)) {
            await().atMost(MockRoom.PATIENCE)
                    .untilAsserted(() -> assertThat(run.err()).containsPattern("ap-kitchen.*iw gives no busy time"));
            run.terminate();

            assertThat(air.channels()).isEqualTo(MockAccessPoints.TODAY);
        }
    }

    private static Child runWifi(Path folder, MockAccessPoints air) throws IOException {
        String text = replace(TemplateText.init(folder, "wifi"), SETTLE + "\"1s\"", SETTLE + "\"0ms\"");
        Files.writeString(folder.resolve("fleet.toml"), replace(text, "[nodes.ap-attic]\nactuator.safe = \"1\"\n", ""));
        return Child.startWith(air.environment(), folder, "fleet", "run");
    }
}
