import java.nio.file.Path;
import onebit.agent.Agent;
import onebit.hardware.Actuator;
import onebit.hardware.Sensor;

/** A program that embeds an agent. A formula stands in for its room: put your own device in the two methods. */
public final class Heater {
    /** One for each of the actuator's names in heater.toml, in the same order. */
    private static final int[] WATTS = {0, 500, 1000, 1500};

    private int watts;

    private Heater() {}

    private void setPower(int action) {
        watts = WATTS[action];
    }

    /** The agent wants the raw reading: heater.toml turns it into a utility. Throw an IOException if there is none. */
    private double celsius() {
        return 15 + 0.006 * watts;
    }

    public static void main(String[] arguments) {
        Heater heater = new Heater();
        Sensor sensor = heater::celsius;
        Actuator actuator = heater::setPower;
        Path file = Path.of(arguments.length > 0 ? arguments[0] : "heater.toml");
        try (Agent agent = Agent.open(file, sensor, actuator)) {
            // Closing takes the safe action, so Ctrl-C leaves the heater off.
            Runtime.getRuntime().addShutdownHook(new Thread(agent::close));
            agent.onOutcome(outcome -> System.out.println(outcome.ending() + ": holding " + outcome.name()));
            agent.run();
        }
    }
}
