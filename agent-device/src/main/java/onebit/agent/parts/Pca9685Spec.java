package onebit.agent.parts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import onebit.config.Section;
import onebit.hardware.Actuator;
import onebit.hardware.Board;
import onebit.hardware.Pca9685;
import onebit.internal.agent.PartClaim;

/** The actuator {@code pca9685}. */
final class Pca9685Spec extends I2cSpec implements ActuatorSpec {
    static final List<String> KEYS = List.of("bus", "address", "channel", "levels", "frequency", "active_low");

    private final int channel;
    private final int hertz;
    private final DimmerLevels levels;

    Pca9685Spec(Section table) {
        super(table, "PCA9685", Pca9685.ADDRESSES);
        channel = (int) table.integer("channel", 0, 15, 0);
        hertz = (int) table.integer("frequency", Pca9685.LEAST_HERTZ, Pca9685.MOST_HERTZ, 1000);
        levels = new DimmerLevels(table);
    }

    @Override
    public List<String> actions() {
        return levels.names();
    }

    @Override
    public Actuator open(Board board, Topics topics, int initialAction) throws IOException {
        return Pca9685.open(board, at, channel, hertz, levels.duties(), initialAction);
    }

    @Override
    public List<PartClaim> claims() {
        // All channels of a chip have one frequency.
        List<PartClaim> claims = new ArrayList<>(chipClaims("a PCA9685 at " + hertz + " Hz"));
        claims.add(PartClaim.hardware("channel " + channel + " of the " + name(), null));
        return claims;
    }
}
