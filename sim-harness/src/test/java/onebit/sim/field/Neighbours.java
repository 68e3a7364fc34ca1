package onebit.sim.field;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.SplittableRandom;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicIntegerArray;
import onebit.agent.Agent;

/**
 * The rest of the fleet, and the room, for the one node that {@code .ci/field/memory} measures. That node is {@code n0}. Its
 * action is the duty cycle in one file, and its reading is kept up to date in another. The others are embedded agents.
 *
 * <p>The arguments are {@code lamps} or {@code radios}, the numbers of nodes and of actions, the folder with a folder for
 * each node, and the two files.
 */
final class Neighbours {
    private static final double PERIOD_NANOS = 1e6;

    private final boolean radios;
    private final double[][] places;
    private final int actions;
    private final AtomicIntegerArray held;

    private Neighbours(boolean radios, int nodes, int actions) {
        this.radios = radios;
        this.actions = actions;
        held = new AtomicIntegerArray(nodes);
        places = new double[nodes][];
        SplittableRandom random = new SplittableRandom(1);
        int side = (int) Math.ceil(Math.sqrt(nodes));
        for (int seat = 0; seat < nodes; seat++) {
            int row = seat / side;
            places[seat] = new double[] {seat % side + random.nextDouble(0.5), row + random.nextDouble(0.5)};
        }
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Neighbours room = new Neighbours(
                arguments[0].equals("radios"), Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2]));
        for (int other = 1; other < room.places.length; other++) {
            int seat = other;
            Path file = Path.of(arguments[3], "n" + seat, "node.toml");
            Agent agent = Agent.open(file, () -> room.reading(seat), action -> room.held.set(seat, action));
            new Thread(agent::run).start();
        }
        Path next = Path.of(arguments[5] + ".next");
        while (true) {
            String duty = Files.readString(Path.of(arguments[4])).strip();
            if (!duty.isEmpty()) {
                room.held.set(0, (int) Math.round(Long.parseLong(duty) / PERIOD_NANOS * (room.actions - 1)));
            }
            Files.writeString(next, room.reading(0) + "\n");
            Files.move(next, Path.of(arguments[5]), StandardCopyOption.ATOMIC_MOVE);
            Thread.sleep(5);
        }
    }

    /** Returns the light on a desk in lux, or a link's ratio of signal to interference and noise in dB. */
    private double reading(int seat) {
        double sum = 0;
        for (int other = 0; other < places.length; other++) {
            double distance = Math.hypot(places[seat][0] - places[other][0], places[seat][1] - places[other][1]);
            double gain = Math.pow(1 + distance * distance, -2);
            if (!radios) {
                sum += 400 * gain * held.get(other) / (actions - 1);
            } else if (other != seat && held.get(other) == held.get(seat)) {
                sum += gain;
            }
        }
        double noise = ThreadLocalRandom.current().nextGaussian();
        return radios ? -10 * Math.log10(0.001 + sum) + 0.2 * noise : sum + noise;
    }
}
