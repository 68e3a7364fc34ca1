package onebit.sim.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import onebit.config.BadInputException;
import onebit.config.RunFailedException;
import onebit.mqtt.Broker;
import onebit.sim.Corpus;
import onebit.sim.hil.EmbeddedBroker;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The benchmarks run and count rightly. No test here depends on how long anything takes. */
class BenchTest {
    private static final BenchSize TINY = new BenchSize(0, 1, 50);

    @Test
    void aTargetBoundsTheRatioWhereThereIsABaselineAndElseTheValue() {
        Figure slower = Figure.of("a", "a", 90).beside("b", 100);
        assertThat(slower.ratio()).isEqualTo(0.9);
        assertThat(slower.atLeast(0.9).met()).isTrue();
        assertThat(slower.atLeast(0.91).met()).isFalse();
        assertThat(slower.atMost(0.89).met()).isFalse();
        assertThat(Figure.of("a", "a", 0).atMost(0).met()).isTrue();
        assertThat(Figure.of("a", "a", 0.001).atMost(0).met()).isFalse();
    }

    @Test
    void whatWasNotMeasuredIsNeverMet() {
        assertThat(Figure.skipped("a", "a", "why").atMost(1).met()).isNull();
        assertThat(Figure.of("a", "a", 1).beside("b", 0).atLeast(1).met()).isNull();
        assertThat(Figure.of("a", "a", 1).met()).isNull();
    }

    @Test
    void contendersTakeTurnsAtGoingFirstAndTheirWarmUpsDoNotCount() {
        StringBuilder order = new StringBuilder();
        Iterator<Double> a = List.of(1000.0, 3.0, 1.0, 50.0).iterator();
        Iterator<Double> b = List.of(-1000.0, 7.0, 9.0, 8.0).iterator();
        double[] medians = new BenchSize(1, 3, 1)
                .medians(
                        () -> {
                            order.append('a');
                            return a.next();
                        },
                        () -> {
                            order.append('b');
                            return b.next();
                        });
        assertThat(medians).containsExactly(3, 8);
        assertThat(order).hasToString("baabbaab");
    }

    @Test
    void aStepThatAllocatesIsCaught() {
        List<byte[]> kept = new ArrayList<>(100);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        assertThat(AllocationBench.perStep(threads, () -> kept.size() < 100, () -> kept.add(new byte[1000])))
                .isBetween(1000.0, 1500.0);
    }

    @Test
    void everyRadioIsHeardByEightOthersOnFourChannels() {
        SparseRadios radios = SparseRadios.of(30);
        assertThat(radios.links())
                .hasSize(30 * 8 * 4)
                .noneMatch(link -> link.sender().equals(link.receiver()));
        assertThat(radios.game().shape()).hasSize(30).containsOnly(4);
    }

    @Test
    void theFiguresInMemoryAreMeasured() {
        Map<String, Figure> figures = run(new Bench(null, null, null, TINY), Bench.Part.SIM, Bench.Part.CLIMB);
        assertThat(figures).containsKeys("sim", "climb-time", "climb-memory");
        assertThat(figures.get("sim").value()).isPositive();
        assertThat(figures.get("climb-time").ratio()).isPositive();
    }

    @Test
    void theLearnersPlayTheGamesThatAreThereAndSkipTheRest(@TempDir Path data) throws IOException {
        Files.createDirectory(data.resolve("nfg"));
        Files.writeString(data.resolve("nfg/tied.nfg"), "NFG 1 R \"t\" { \"a\" \"b\" } { 2 2 } 1 1 0 0 0 0 1 1");
        Map<String, Figure> figures = run(new Bench(null, null, data, TINY), Bench.Part.LEARNERS);
        assertThat(figures.get("race-exact").value()).isEqualTo(4);
        assertThat(figures.get("race-rounds").baseline().value()).isEqualTo(1024);
        assertThat(figures.get("race-rounds").ratio()).isBetween(1.0, 2.0);
        assertThat(figures.get("race-nfg").value()).isEqualTo(1);
        assertThat(figures.get("climb-room").value()).isNull();
        assertThat(figures.get("climb-room").note()).contains("lighting/room.toml");
    }

    @Test
    @Tag("corpus")
    void climbIsJudgedAgainstTheRoomsEnumeratedOptimum() {
        Map<String, Figure> figures = run(new Bench(null, null, Corpus.file(""), TINY), Bench.Part.LEARNERS);
        assertThat(figures.get("race-nfg").value()).isEqualTo(60);
        assertThat(figures.get("climb-room").baseline().value()).isCloseTo(9.48352, within(1e-5));
        assertThat(figures.get("climb-grenoble").ratio()).isBetween(0.5, 1.0);
    }

    @Test
    void trackIsSkippedWithoutItsWorldsAndAFolderWithoutAnyIsRefused(@TempDir Path empty) {
        Bench bench = new Bench(null, null, null, TINY);

        assertThat(run(bench, Bench.Part.TRACK).values()).hasSize(7).allSatisfy(figure -> {
            assertThat(figure.value()).isNull();
            assertThat(figure.note()).contains("--worlds");
        });
        assertThatThrownBy(() -> bench.withWorlds(empty)).hasMessageContaining("has none of room.py");
    }

    @Test
    @Tag("lengthy")
    void trackIsJudgedByTheScoresThatTheWorldsGiveThemselves(@TempDir Path worlds) throws IOException {
        Files.writeString(worlds.resolve("room.py"), """
                import json, os, sys
                print(json.dumps({"agents": [{"name": "a", "actions": 2, "utility": {"type": "higher", "range": [0, 1]}}]}), flush=True)
                for line in sys.stdin:
                    request = json.loads(line)
                    print(json.dumps({"readings": request["action"]}), flush=True)
                if "WORLD_SCORE" in os.environ:
                    with open(os.environ["WORLD_SCORE"], "a") as out:
                        score = request["action"][0] - int(os.environ["ONEBIT_SEED"]) / 5
                        json.dump({"score": score, "under_threshold": 0, "moves_per_node_hour": request["time"] / 3600, "recovery_s": None}, out)
                """);

        Map<String, Figure> figures = run(new Bench(null, null, null, TINY).withWorlds(worlds), Bench.Part.TRACK);

        assertThat(figures.get("track-room-score").value()).isCloseTo(0.9, within(1e-9));
        assertThat(figures.get("track-room-score").note()).isEqualTo("the worst of 2 seeds has 0.8");
        assertThat(figures.get("track-room-score").met()).isFalse();
        assertThat(figures.get("track-room-under-threshold").met()).isTrue();
        assertThat(figures.get("selfish-room-moves-per-node-hour").value()).isCloseTo(10, within(0.01));
        assertThat(figures.get("track-step-recovery-s").met()).isFalse();
        assertThat(figures.get("steady-still").met()).isTrue();
        assertThat(figures.get("steady-step").value())
                .as("this room has no step")
                .isZero();
        assertThat(figures.get("track-wind").value()).isNull();
    }

    @Test
    void theBareLoopSendsWhatARoundOfTheProductDoes() {
        // Two announcements and two answers, each with 4 bytes of MQTT and its topic.
        int down = 4 + "onebit/hil-01234567/down".length();
        int up = 4 + "onebit/hil-01234567/up/agent-1".length();
        int round = (down + 13) + (down + 12) + 2 * (up + 12);
        try (EmbeddedBroker broker = EmbeddedBroker.start(EmbeddedBroker.ANY_PORT)) {
            Bench bench = new Bench(Broker.at(broker.url()), null, null, new BenchSize(0, 1, 10));
            Figure wire = run(bench, Bench.Part.WIRE).get("wire-sbc-pe");
            assertThat(wire.baseline().value()).isBetween((double) round, round + 1.0);
            // Joining adds a little, and so does each repeat on a busy machine.
            assertThat(wire.value()).isBetween((double) round, 2.0 * round);
        }
    }

    @Test
    @Tag("mosquitto")
    void withoutABrokerItStartsMosquittoAndLeavesNoProcess() {
        List<ProcessHandle> before = ProcessHandle.current().children().toList();
        Map<String, Figure> figures = run(new Bench(null, null, null, TINY), Bench.Part.ROUNDS, Bench.Part.SCALING);
        assertThat(figures).containsOnlyKeys("rounds-10", "rounds-100", "scaling", "scaling-paho");
        assertThat(figures.values())
                .allSatisfy(figure -> assertThat(figure.ratio()).isPositive());
        assertThat(figures.get("scaling").what()).contains("Mosquitto");
        assertThat(ProcessHandle.current().children()).isSubsetOf(before);
    }

    @Test
    void anotherScriptIsTakenAtItsLastLine(@TempDir Path folder) throws IOException {
        // Any interpreter will do, and a shell is always there.
        NumPy shell = new NumPy("sh");
        Path script = folder.resolve("script");
        assertThat(shell.script(Files.writeString(script, "echo warming; echo 1250")))
                .isEqualTo(1250);
        assertThatThrownBy(() -> shell.script(Files.writeString(script, "echo fast")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("must print its rounds a second");
        assertThatThrownBy(() -> shell.script(Files.writeString(script, "echo broken; exit 1")))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("failed: broken");
    }

    private static Map<String, Figure> run(Bench bench, Bench.Part... parts) {
        Map<String, Figure> figures = new HashMap<>();
        bench.run(Set.of(parts), (part, figure) -> figures.put(figure.name(), figure), text -> {});
        return figures;
    }
}
