package onebit.internal.node;

import java.time.Duration;
import onebit.agent.config.NodeConfig;
import onebit.agent.config.Sensing;
import onebit.agent.parts.PartSpec;
import onebit.internal.agent.ConfirmingActuator;
import onebit.internal.agent.PartHandling;
import onebit.internal.agent.PartHandling.Where;

/** Decides which of a node's parts work on its loop's thread, and which aside. */
final class PartPlacing {
    /** The time limit of a chip, a pin or a file. These are not worth a thread. */
    private static final Duration QUICK = Duration.ofSeconds(1);

    /** A program's own sensor states no limit. A gateway learns to wait this long for a part on the loop's thread. */
    private static final Duration CUSTOM_READING = Duration.ofMinutes(10);

    private PartPlacing() {}

    /**
     * A program's own parts are never interrupted, and its actuator stays on the thread of {@code run}. If the sensor is
     * its own too, they may share a port or a variable, so they are not used at once unless the file allows it.
     */
    static PartHandling of(NodeConfig config, NodeConfig.Own own, ConfirmingActuator opened) {
        PartSpec actuator = config.actuator();
        Where moves = actuator != null && slow(actuator) ? Where.ASIDE : Where.ON_LOOP;
        PartSpec sensor = own.sensor();
        if (sensor != null) {
            // A sensor on a topic waits for a device, and many retries add up, however short the limit.
            boolean waits = !sensor.topicsRead().isEmpty() || own.sensing().retries() > Sensing.DEFAULT_RETRIES;
            Where readings = slow(sensor) || waits ? Where.ASIDE_INTERRUPTIBLY : Where.ON_LOOP;
            return new PartHandling(readings, moves, config.longestWait(), opened);
        }
        boolean concurrent = config.source().section("sensor").flag("concurrent", actuator != null);
        return new PartHandling(
                concurrent ? Where.ASIDE : Where.ON_LOOP,
                moves,
                config.longestWait().plus(CUSTOM_READING),
                opened);
    }

    private static boolean slow(PartSpec part) {
        return part.timeLimit().compareTo(QUICK) > 0;
    }
}
