package onebit.protocol.faults;

import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import onebit.internal.learn.track.Curve;
import onebit.learn.Algorithm;
import onebit.learn.Preferences;
import onebit.learn.Settings;
import onebit.protocol.node.NodeRules;

/** A row of lamps whose light adds up. Each desk wants the light that it has under one hidden setting. */
final class SmallRoom {
    static final int LEVELS = 4;

    private static final double NOISE_LUX = 1;

    /** Added to every reading. */
    double daylight = 50;

    final double[] targets;
    private final long seed;
    private final double[][] gains;

    SmallRoom(long seed, int lamps) {
        this.seed = seed;
        SplittableRandom random = new SplittableRandom(seed ^ 0x5eed);
        gains = new double[lamps][lamps];
        for (int desk = 0; desk < lamps; desk++) {
            for (int lamp = 0; lamp < lamps; lamp++) {
                gains[desk][lamp] = random.nextDouble(80, 120) * Math.pow(0.25, Math.abs(desk - lamp));
            }
        }
        int[] hidden = random.ints(lamps, 1, LEVELS).toArray();
        targets = IntStream.range(0, lamps)
                .mapToDouble(desk -> light(desk, hidden))
                .toArray();
    }

    /** Returns a fleet that tracks this room and has not been started. Its safe action is off. */
    SimulatedFleet fleet(SimulatedDisk disk, Supplier<NodeRules.Timing> timing) {
        int[] shape = new int[targets.length];
        Arrays.fill(shape, LEVELS);
        Preferences wants = new Preferences(LEVELS, 1, Double.NEGATIVE_INFINITY, 0, 1, Double.NaN);
        SimulatedFleet fleet = new SimulatedFleet(
                SmallGame.plain(seed, shape),
                new Settings(Algorithm.TRACK, 1, 0),
                disk,
                rules -> new NodeRules(wants, rules.actions(), 0, timing.get(), null, null, null));
        fleet.room = this;
        fleet.nodes.forEach(node -> node.curve = curve(node.agent));
        return fleet;
    }

    SimulatedFleet fleet() {
        return fleet(
                new MemoryDisk(),
                () -> new NodeRules.Timing(Duration.ofMillis(50), Duration.ZERO, Duration.ofSeconds(3)));
    }

    double reading(int desk, int[] joint, SplittableRandom random) {
        return light(desk, joint) + NOISE_LUX * random.nextGaussian();
    }

    /** Returns the mean utility, without noise. */
    double welfare(int[] joint) {
        return IntStream.range(0, joint.length)
                .mapToDouble(desk -> curve(desk).utility(light(desk, joint), joint[desk]))
                .average()
                .orElseThrow();
    }

    private Curve curve(int desk) {
        return (lux, action) -> Math.max(0, 1 - Math.pow(lux / targets[desk] - 1, 2));
    }

    private double light(int desk, int[] joint) {
        double lux = daylight;
        for (int lamp = 0; lamp < joint.length; lamp++) {
            lux += gains[desk][lamp] * joint[lamp];
        }
        return lux;
    }
}
