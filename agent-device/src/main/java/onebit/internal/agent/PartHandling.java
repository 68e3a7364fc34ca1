package onebit.internal.agent;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How a node's loop is to use the parts of its body.
 *
 * @param sensor where readings are taken
 * @param actuator where moves are made
 * @param longestWait how long a move and a reading may take together
 * @param field the actuator of a node in the field, or null in a simulated world
 * @param holds asked as the node stops: whether a committed or agreed action is to stay in place
 * @param onNotHeld run if the actuator then cannot be put on that action
 */
public record PartHandling(
        Where sensor,
        Where actuator,
        Duration longestWait,
        @Nullable ConfirmingActuator field,
        BooleanSupplier holds,
        Runnable onNotHeld) {
    /** For a body that answers at once. */
    public static final PartHandling SIMULATED = new PartHandling(Where.ON_LOOP, Where.ON_LOOP, Duration.ZERO, null);

    /** For a node that takes its safe action as it stops. */
    public PartHandling(Where sensor, Where actuator, Duration longestWait, @Nullable ConfirmingActuator field) {
        this(sensor, actuator, longestWait, field, () -> false, () -> {});
    }

    public PartHandling holdingIf(BooleanSupplier test, Runnable otherwise) {
        return new PartHandling(sensor, actuator, longestWait, field, test, otherwise);
    }

    /** Where a part works. */
    public enum Where {
        /** On the loop's own thread, which costs nothing and keeps the loop waiting. */
        ON_LOOP,
        /** On a {@link PartThread}. */
        ASIDE,
        /** On a {@link PartThread}, which is interrupted if the work is abandoned. */
        ASIDE_INTERRUPTIBLY
    }
}
