package onebit.gateway.dashboard;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import onebit.config.Quantities;

/** The lines that a terminal shows of the answer's welfare and the safe setting's. An earlier gateway's status has none. */
final class WelfareLines {
    private WelfareLines() {}

    static List<String> of(JsonObject status) {
        List<String> lines = new ArrayList<>();
        add(lines, status, "answer", status.get("track") instanceof JsonObject ? "agreed setting" : "answer");
        add(lines, status, "safe", "safe setting");
        if (!lines.isEmpty() && status.get("welfare_note") instanceof JsonPrimitive note) {
            lines.add(note.getAsString());
        }
        return lines;
    }

    private static void add(List<String> lines, JsonObject status, String key, String words) {
        if (status.get(key + "_basis") instanceof JsonObject basis) {
            lines.add("welfare of the " + words + ": "
                    + Quantities.number(status.get(key + "_welfare").getAsDouble()) + " ("
                    + basis.get("text").getAsString()
                    + (basis.get("time") instanceof JsonPrimitive time ? ", at " + time.getAsString() : "") + ")");
        }
    }
}
