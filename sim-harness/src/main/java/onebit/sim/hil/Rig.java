package onebit.sim.hil;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import onebit.mqtt.Broker;
import onebit.protocol.Fleet;
import org.jspecify.annotations.Nullable;

/**
 * How the harness is wired.
 *
 * @param broker the broker
 * @param fleet the fleet's name there
 * @param external the seats that are left to separately started agents
 * @param chips whether a lighting game is played through the drivers, on emulated chips
 * @param faults what goes wrong on purpose
 * @param journal the gateway's journal, or null to keep none
 */
public record Rig(
        Broker broker,
        Fleet fleet,
        List<String> external,
        boolean chips,
        Faults faults,
        @Nullable Path journal) {

    /** The most nodes in one harness: each has a connection and six threads. */
    public static final int MAX_NODES = 500;

    /** Returns a rig without extras, under a name that no other fleet on the broker has. */
    public static Rig on(Broker broker) {
        return new Rig(broker, privateFleet(), List.of(), false, Faults.NONE, null);
    }

    public static Fleet privateFleet() {
        return new Fleet("hil-" + HexFormat.of().toHexDigits(new SecureRandom().nextInt()));
    }
}
