package onebit.agent.parts;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import onebit.config.Section;
import onebit.hardware.Actuator;
import onebit.hardware.Board;
import onebit.hardware.BootConfig;
import onebit.hardware.PwmDimmer;
import onebit.internal.agent.PartClaim;

/** The actuator {@code pwm}. */
final class PwmSpec implements ActuatorSpec, Pinned {
    static final List<String> KEYS = List.of("pin", "levels", "frequency", "active_low");

    private final int pin;
    private final int hertz;
    private final DimmerLevels levels;

    PwmSpec(Section table) {
        pin = PartKeys.pin(table);
        if (!PwmDimmer.PINS.contains(pin)) {
            throw table.error("pin", "GPIO " + pin + " has no hardware PWM. Use GPIO 12, 13, 18 or 19, or a PCA9685.");
        }
        hertz = (int) table.integer("frequency", 1, 1_000_000, 1000);
        levels = new DimmerLevels(table);
    }

    @Override
    public List<Integer> pins() {
        return List.of(pin);
    }

    @Override
    public String name() {
        return "PWM on GPIO " + pin;
    }

    @Override
    public List<String> actions() {
        return levels.names();
    }

    @Override
    public List<String> bootLines() {
        return BootConfig.pwm(pin);
    }

    @Override
    public Actuator open(Board board, Topics topics, int initialAction) throws IOException {
        return PwmDimmer.open(board, pin, hertz, levels.duties(), initialAction);
    }

    @Override
    public List<PartClaim> claims() {
        List<PartClaim> claims = new ArrayList<>(pinClaims(null));
        if (!hasChannelForEachPin()) {
            int channel = PwmDimmer.PINS.indexOf(pin) % 2;
            claims.add(PartClaim.hardware(
                    "the PWM channel that GPIO " + PwmDimmer.PINS.get(channel) + " and "
                            + PwmDimmer.PINS.get(channel + 2) + " share before the Pi 5",
                    null));
        }
        return claims;
    }

    private static boolean hasChannelForEachPin() {
        try {
            return Files.readString(Path.of("/sys/firmware/devicetree/base/compatible"), StandardCharsets.ISO_8859_1)
                    .contains("bcm2712");
        } catch (IOException noDeviceTree) {
            return false;
        }
    }
}
