package onebit.agent.parts;

import java.io.IOException;
import java.util.List;
import onebit.config.Section;
import onebit.hardware.Ads1115;
import onebit.hardware.Board;
import onebit.hardware.Sensor;

/** The sensor {@code ads1115}. */
final class Ads1115Spec extends I2cSpec implements SensorSpec {
    static final List<String> KEYS = List.of("bus", "address", "channel", "full_scale");

    private final int channel;
    private final double fullScale;

    Ads1115Spec(Section table) {
        super(table, "ADS1115", Ads1115.ADDRESSES);
        channel = (int) table.integer("channel", 0, 3, 0);
        fullScale = table.number("full_scale", 4.096);
        if (!Ads1115.FULL_SCALES.contains(fullScale)) {
            throw table.error("full_scale", "full_scale must be one of " + Ads1115.FULL_SCALES + ", in volts.");
        }
    }

    @Override
    public Sensor open(Board board, Topics topics) throws IOException {
        return Ads1115.open(board, at, channel, fullScale);
    }
}
