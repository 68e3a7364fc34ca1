package onebit.internal.node;

import java.io.IOException;
import onebit.agent.parts.SensorSpec;
import onebit.agent.parts.Topics;
import onebit.hardware.Board;
import onebit.hardware.Sensor;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** A sensor that may be missing at the start. Opening it is tried again at each reading until that succeeds. */
final class LateSensor implements Sensor {
    private final SensorSpec spec;
    private final Board board;
    private final Topics topics;
    private volatile @Nullable Sensor opened;

    LateSensor(SensorSpec spec, Board board, Topics topics) {
        this.spec = spec;
        this.board = board;
        this.topics = topics;
        try {
            opened = SharedChips.open(spec, board, topics);
        } catch (IOException e) {
            Logger.warn("{} The node holds its committed action without it.", e.getMessage());
        }
    }

    @Override
    public double read() throws IOException {
        Sensor sensor = opened;
        if (sensor == null) {
            sensor = SharedChips.open(spec, board, topics);
            opened = sensor;
        }
        return sensor.read();
    }

    @Override
    public void close() {
        Sensor sensor = opened;
        if (sensor != null) {
            sensor.close();
        }
    }
}
