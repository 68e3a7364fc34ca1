package onebit.sim.hil;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.learn.Settings;
import onebit.mqtt.Broker;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;
import onebit.protocol.Wire;
import onebit.sim.game.Problem;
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

    /** Refuses, before anything starts, a problem that cannot be played on this rig. */
    void check(Problem problem, Settings settings, List<NodeId> ids) {
        if (ids.size() > MAX_NODES) {
            throw new BadInputException(
                    "hil is limited to " + MAX_NODES + " agents, and this game has " + ids.size() + ". Use sim.");
        }
        if (settings.rounds() > Wire.MAX_ROUNDS && settings.rounds() != Settings.UNLIMITED) {
            throw new BadInputException("--rounds is limited to " + Wire.MAX_ROUNDS + " over MQTT. Use sim.");
        }
        List<String> names = ids.stream().map(NodeId::name).toList();
        for (String name : external) {
            if (!names.contains(name)) {
                throw new BadInputException("--external: the game has no seat " + Printable.quoted(name)
                        + ". Its seats are: " + String.join(", ", names) + ".");
            }
        }
        if (!external.isEmpty() && settings.algorithm().needsPayoffs()) {
            throw new BadInputException("--external: " + settings.algorithm().label()
                    + " needs each agent's own payoff table, and a separately started agent has only a sensor.");
        }
        if (chips) {
            ChipWorld.lighting(problem);
        }
    }
}
