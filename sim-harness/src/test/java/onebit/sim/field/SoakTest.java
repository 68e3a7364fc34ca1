package onebit.sim.field;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import onebit.gateway.Watcher;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.mqtt.Broker;
import onebit.protocol.Fleet;
import onebit.sim.Mosquitto;
import onebit.sim.engine.Outcome;
import onebit.sim.engine.RoundEngine;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;
import onebit.sim.hil.Faults;
import onebit.sim.hil.HilRun;
import onebit.sim.hil.Rig;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A million rounds over Mosquitto, with the gateway and three nodes in this JVM and the journal on disk. */
@Tag("slow")
class SoakTest {
    private static final long ROUNDS = Long.getLong("onebit.soak", 1_000_000);
    private static final long MOST_GROWTH_BYTES = 1 << 20;

    @TempDir
    Path folder;

    @Test
    void heapAndThreadsStayFlatAndTheRunEndsAsInMemory() throws IOException {
        Problem problem = Problem.of(TableGame.random(new int[] {2, 2, 2}, 0));
        Settings settings = new Settings(Algorithm.SBC_PE, ROUNDS, 0.1);
        List<Long> heaps = new ArrayList<>();
        List<Integer> threads = new ArrayList<>();
        Watcher sampler = view -> {
            if (view.rounds() >= (heaps.size() + 1) * ROUNDS / 10) {
                System.gc();
                heaps.add(
                        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
                threads.add(ManagementFactory.getThreadMXBean().getThreadCount());
                System.out.printf(
                        "round %d: heap %d KiB, %d threads, %d void%n",
                        view.rounds(),
                        heaps.get(heaps.size() - 1) >> 10,
                        threads.get(threads.size() - 1),
                        view.voidRounds());
            }
        };
        try (Mosquitto broker = Mosquitto.open(folder)) {
            Rig rig = new Rig(
                    Broker.at(broker.url()),
                    new Fleet("soak"),
                    List.of(),
                    false,
                    Faults.NONE,
                    folder.resolve("soak.journal"));

            Outcome outcome = HilRun.play(problem, settings, 0, rig, gateway -> gateway.watch(sampler));

            assertThat(outcome).isEqualTo(RoundEngine.run(problem, settings, 0));
        }
        assertThat(heaps).hasSize(10).allMatch(heap -> heap < heaps.get(0) + MOST_GROWTH_BYTES);
        assertThat(threads).allMatch(count -> count <= threads.get(0));
    }
}
