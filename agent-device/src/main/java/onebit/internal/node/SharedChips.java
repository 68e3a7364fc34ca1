package onebit.internal.node;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import onebit.agent.parts.ActuatorSpec;
import onebit.agent.parts.PartSpec;
import onebit.agent.parts.SensorSpec;
import onebit.agent.parts.Topics;
import onebit.hardware.Actuator;
import onebit.hardware.Board;
import onebit.hardware.Sensor;
import onebit.internal.agent.PartClaim;
import org.jspecify.annotations.Nullable;

/**
 * Opens parts so that the nodes of this process take turns at a chip, such as a PCA9685 with a channel for each. A move or
 * a reading is several transfers, which must not be mixed with another's. A chip that hangs holds up only its own users.
 */
final class SharedChips {
    private static final Map<String, Lock> TURNS = new ConcurrentHashMap<>();

    private SharedChips() {}

    static Sensor open(SensorSpec spec, Board board, Topics topics) throws IOException {
        Lock turn = turnAt(spec);
        if (turn == null) {
            return spec.open(board, topics);
        }
        Sensor sensor = during(turn, () -> spec.open(board, topics));
        return new Sensor() {
            @Override
            public double read() throws IOException {
                return during(turn, sensor::read);
            }

            @Override
            public void close() {
                sensor.close();
            }
        };
    }

    static Actuator open(ActuatorSpec spec, Board board, Topics topics, int initial) throws IOException {
        Lock turn = turnAt(spec);
        if (turn == null) {
            return spec.open(board, topics, initial);
        }
        Actuator actuator = during(turn, () -> spec.open(board, topics, initial));
        return new Actuator() {
            @Override
            public void apply(int action) throws IOException {
                during(turn, () -> {
                    actuator.apply(action);
                    return action;
                });
            }

            @Override
            public void close() {
                actuator.close();
            }
        };
    }

    private static @Nullable Lock turnAt(PartSpec spec) {
        String chip = spec instanceof PartClaim.Claimant claimant ? claimant.chip() : null;
        return chip == null ? null : TURNS.computeIfAbsent(chip, absent -> new ReentrantLock(true));
    }

    private static <T> T during(Lock turn, ChipUse<T> use) throws IOException {
        turn.lock();
        try {
            return use.run();
        } finally {
            turn.unlock();
        }
    }

    @FunctionalInterface
    private interface ChipUse<T> {
        T run() throws IOException;
    }
}
