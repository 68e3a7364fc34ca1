package onebit.gateway.dashboard;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A message on a node's telemetry topic.
 *
 * @param sample its reading
 * @param action the index of the action that the node held, or −1 if it does not say
 * @param gauge {@code safe} or {@code answer} if the reading is of a gauging, and else empty
 * @param step which of that gauging's readings it is
 */
record Telemetry(Sample sample, int action, String gauge, int step) {
    private static final int MAX_BYTES = 4096;

    /** Returns null if the message is too large or malformed. */
    static @Nullable Telemetry parse(byte[] payload) {
        if (payload.length > MAX_BYTES) {
            return null;
        }
        try {
            if (!(JsonParser.parseString(new String(payload, StandardCharsets.UTF_8)) instanceof JsonObject json)) {
                return null;
            }
            Sample sample = Sample.of(json);
            String gauge = json.get("gauge") instanceof JsonPrimitive word ? word.getAsString() : "";
            return sample == null ? null : new Telemetry(sample, index(json, "action"), gauge, index(json, "step"));
        } catch (JsonParseException | NumberFormatException e) {
            return null;
        }
    }

    private static int index(JsonObject json, String key) {
        double number = Sample.number(json, key);
        return number >= 0 && number == (int) number ? (int) number : -1;
    }
}
