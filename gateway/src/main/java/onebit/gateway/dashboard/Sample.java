package onebit.gateway.dashboard;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import org.jspecify.annotations.Nullable;

/**
 * One reading of one node, from its telemetry or from a simulation.
 *
 * @param round the round, or −1 outside a trial
 * @param name the name of the action that the node held
 * @param reading in the sensor's units
 * @param utility what the reading is worth
 * @param weight the node's weight in the welfare
 */
public record Sample(long round, String name, double reading, double utility, double weight) {
    private static final int LONGEST_NAME = 200;

    /** Far enough below the largest double that no sum of products overflows. */
    private static final double LARGEST = 1e100;

    private static final double LAST_ROUND = 1e15;

    /** Returns the sample in a telemetry message, or null if that is malformed. */
    static @Nullable Sample of(JsonObject json) {
        if (!(json.get("name") instanceof JsonPrimitive name)) {
            return null;
        }
        double round = json.has("round") && !json.get("round").isJsonNull() ? number(json, "round") : -1;
        String text = name.getAsString();
        Sample sample = new Sample(
                (long) round,
                text.substring(0, Math.min(text.length(), LONGEST_NAME)),
                number(json, "reading"),
                number(json, "utility"),
                json.has("weight") ? number(json, "weight") : 1);
        return round >= -1 && round <= LAST_ROUND && round == Math.rint(round) && sample.bounded() ? sample : null;
    }

    boolean bounded() {
        return Math.abs(reading) <= LARGEST && Math.abs(utility) <= LARGEST && Math.abs(weight) <= LARGEST;
    }

    static double number(JsonObject json, String key) {
        return json.get(key) instanceof JsonPrimitive value && value.isNumber() ? value.getAsDouble() : Double.NaN;
    }
}
