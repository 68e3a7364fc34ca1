package onebit.sim.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.BooleanSupplier;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.engine.RoundEngine;
import onebit.sim.game.Game;
import onebit.sim.game.GameSource;
import onebit.sim.game.Problem;

/** The bytes that each learner allocates in its rounds, by the JVM's own count. */
final class AllocationBench {
    private static final int ROUNDS = 20_000;
    private static final int REPEATS = 4;

    private AllocationBench() {}

    static List<Figure> perRound(BenchSize size) {
        return Algorithm.oneShots().stream()
                .map(algorithm -> figure(algorithm, size))
                .toList();
    }

    private static Figure figure(Algorithm algorithm, BenchSize size) {
        String name = "allocation-" + algorithm.label();
        String what = algorithm.label() + ": bytes allocated/round";
        if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
                && threads.isThreadAllocatedMemorySupported()
                && threads.isThreadAllocatedMemoryEnabled())) {
            return Figure.skipped(name, what, "this JVM does not count what a thread allocates");
        }
        Game game = algorithm == Algorithm.CLIMB
                ? SparseRadios.of(50).game()
                : GameSource.open("random:6x3").game(0);
        Settings settings = new Settings(algorithm, size.scaled(ROUNDS), 0.5);
        double worst = 0;
        for (double noise : new double[] {0, 0.05}) {
            Problem problem = Problem.of(game, 0.2, noise);
            // Loading and compiling a class allocate once. What the rounds allocate shows in every repeat of a trial.
            double least = Double.POSITIVE_INFINITY;
            for (int repeat = 0; repeat < REPEATS; repeat++) {
                RoundEngine engine = new RoundEngine(problem, settings, 0);
                least = Math.min(least, perStep(threads, engine::running, engine::step));
            }
            worst = Math.max(worst, least);
        }
        return Figure.of(name, what, worst).atMost(0);
    }

    static double perStep(ThreadMXBean threads, BooleanSupplier running, Runnable step) {
        long steps = 0;
        long before = threads.getCurrentThreadAllocatedBytes();
        for (; running.getAsBoolean(); steps++) {
            step.run();
        }
        return (double) (threads.getCurrentThreadAllocatedBytes() - before) / (double) steps;
    }
}
