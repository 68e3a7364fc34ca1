package onebit.agent.parts;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import onebit.config.Section;
import onebit.hardware.Board;
import onebit.hardware.BootConfig;
import onebit.hardware.Ds18b20;
import onebit.hardware.Sensor;
import onebit.internal.agent.PartClaim;
import org.jspecify.annotations.Nullable;

/** The sensor {@code ds18b20}. */
final class Ds18b20Spec implements SensorSpec, Pinned {
    static final List<String> KEYS = List.of("pin", "id");

    private static final int USUAL_PIN = 4;

    private final int pin;
    private final boolean pinStated;
    private final @Nullable String id;

    Ds18b20Spec(Section table) {
        pinStated = table.has("pin");
        pin = pinStated ? PartKeys.pin(table) : USUAL_PIN;
        id = table.has("id") ? table.text("id").strip().toLowerCase(Locale.ROOT) : null;
        if (id != null && !id.matches("28-[0-9a-f]{12}")) {
            throw table.error("id", "id must be 28- and twelve hex digits, as 'ls /sys/bus/w1/devices' shows it.");
        }
    }

    @Override
    public List<Integer> pins() {
        // The overlay may be on any pin, and a file need not say which. The kernel refuses a real clash.
        return pinStated ? List.of(pin) : List.of();
    }

    @Override
    public String name() {
        return "DS18B20 " + (id == null ? "" : id + " ") + "on GPIO " + pin;
    }

    @Override
    public List<String> bootLines() {
        return BootConfig.oneWire(pin);
    }

    @Override
    public Sensor open(Board board, Topics topics) throws IOException {
        return Ds18b20.open(board, pin, id);
    }

    @Override
    public List<PartClaim> claims() {
        return pinClaims("a 1-Wire bus");
    }
}
