package onebit.agent.parts;

import java.io.IOException;
import java.util.List;
import onebit.hardware.Actuator;
import onebit.hardware.Board;

/** A node's {@code [actuator]}. */
public interface ActuatorSpec extends PartSpec {
    /** Returns a distinct name for each action, in order. */
    List<String> actions();

    /**
     * Opens the actuator on {@code initialAction}, passing through no other.
     *
     * @throws IOException with the file and line, the cause and the cure, as does the actuator itself
     */
    Actuator open(Board board, Topics topics, int initialAction) throws IOException;
}
