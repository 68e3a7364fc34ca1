package onebit.agent;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import onebit.agent.config.NodeConfig;
import onebit.hardware.Actuator;
import onebit.hardware.Board;
import onebit.hardware.Sensor;
import onebit.internal.node.NodeRunner;
import org.jspecify.annotations.Nullable;

/**
 * A node, as its file describes it. To embed one in a program, open it with a sensor or an actuator of your own, call
 * {@link #run} on a thread that it may keep, and {@link #close} it from any other.
 *
 * <p>A mistake in the file is a {@link BadInputException}. A part, a state file or a broker that cannot be used at the
 * start is a {@link onebit.config.RunFailedException}. Whatever fails later is logged and tried again.
 */
public final class Agent implements AutoCloseable {
    private final Board board = Board.local();
    private final NodeRunner runner;

    /**
     * How a trial ended for this node.
     *
     * @param ending {@code finished}, {@code out-of-budget}, {@code nothing-endorsed}, {@code nothing-feasible}, {@code
     *     none-found} or {@code aborted}
     * @param rounds the rounds that it used
     * @param action the index of the committed action, or null if there is no answer
     * @param name the name of the action that the node now holds: the committed one, or else the safe one
     * @param counters SBC-PE's counters; empty for other learners
     */
    public record Outcome(
            String ending, long rounds, @Nullable Integer action, String name, List<Long> counters) {}

    private Agent(NodeConfig config, @Nullable Sensor sensor, @Nullable Actuator actuator) {
        runner = new NodeRunner(config, sensor, actuator, board);
    }

    /** Reads a node's file. No hardware is touched before {@link #run}. */
    public static Agent open(Path file) {
        return open(file, null, null);
    }

    /**
     * Reads a node's file in which the sensor, the actuator or both have {@code type = "custom"}. Pass null for a part
     * that the file describes. Closing the parts that you pass is left to you.
     */
    public static Agent open(Path file, @Nullable Sensor sensor, @Nullable Actuator actuator) {
        return new Agent(NodeConfig.read(file), sensor, actuator);
    }

    /** Has the end of each trial reported, on the thread of {@link #run}. Call it before that. */
    public Agent onOutcome(Consumer<Outcome> listener) {
        runner.onOutcome(listener);
        return this;
    }

    /** Takes the committed or safe action, then plays every trial that it is called to, until it is closed. */
    public void run() {
        try {
            runner.run();
        } finally {
            close();
        }
    }

    /** Takes the safe action, or keeps the committed one if the file says so, and releases the parts and the connection. */
    @Override
    public void close() {
        if (runner.close()) {
            board.close();
        }
    }

    Duration sinceLastTurn() {
        return runner.sinceLastTurn();
    }
}
