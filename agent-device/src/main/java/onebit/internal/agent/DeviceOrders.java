package onebit.internal.agent;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What an actuator sends to a device. Two relays in one box take their orders on one topic, so it takes the orders to
 * tell whether two nodes drive the same output.
 *
 * @param texts the payload or the command line of each action
 */
public record DeviceOrders(List<String> texts) {
    /** Fields that say how an order is carried out, how the light looks or who gave it, and never to which output. */
    private static final Pattern MANNER = Pattern.compile(
            "(?i)/(src|transition|fade|speed|effect|state|brightness|on_time|off_wait_time|ct|hue|saturation|colou?r.*)");

    private static final int DEEPEST = 8;

    /** Returns whether these orders can be seen to address another output than those. */
    boolean apartFrom(DeviceOrders other) {
        Map<String, Set<String>> mine = fields();
        Map<String, Set<String>> theirs = other.fields();
        if (mine.isEmpty() || theirs.isEmpty()) {
            return Collections.disjoint(wordings(), other.wordings());
        }
        boolean setAlike = false;
        for (Map.Entry<String, Set<String>> field : mine.entrySet()) {
            Set<String> own = field.getValue();
            Set<String> others = theirs.get(field.getKey());
            if (others == null) {
                continue;
            }
            if (own.size() > 1 || others.size() > 1) {
                setAlike = true;
            } else if (!own.equals(others) && !MANNER.matcher(field.getKey()).matches()) {
                // An address, as in {"id":0,"on":…} and {"id":1,"on":…}.
                return true;
            }
        }
        return !setAlike && !mine.equals(theirs);
    }

    /** Returns the values that each field takes, by its path, or nothing unless every order is a JSON object. */
    private Map<String, Set<String>> fields() {
        Map<String, Set<String>> fields = new HashMap<>();
        for (String text : texts) {
            try {
                if (!(JsonParser.parseString(text) instanceof JsonObject order)) {
                    return Map.of();
                }
                collect("", order, 0, fields);
            } catch (JsonParseException notJson) {
                return Map.of();
            }
        }
        return fields;
    }

    private static void collect(String path, JsonElement value, int depth, Map<String, Set<String>> fields) {
        if (value instanceof JsonObject object && depth < DEEPEST) {
            object.asMap().forEach((key, inner) -> collect(path + "/" + key, inner, depth + 1, fields));
        } else {
            fields.computeIfAbsent(path, absent -> new HashSet<>())
                    .add(value.isJsonPrimitive() ? value.getAsString() : String.valueOf(depth < DEEPEST ? value : ""));
        }
    }

    /** Returns the orders with every number blanked that differs among them: a level is no address. */
    private Set<String> wordings() {
        List<List<String>> orders = texts.stream()
                .map(text -> List.of(text.strip()
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("\\s+", " ")
                        .split("(?<![\\d.-])(?=[\\d.-])|(?<=[\\d.-])(?![\\d.-])", -1)))
                .toList();
        return orders.stream()
                .map(order -> {
                    StringBuilder wording = new StringBuilder();
                    for (int i = 0; i < order.size(); i++) {
                        wording.append(isLevel(orders, i, order.get(i)) ? "#" : order.get(i));
                    }
                    return wording.toString();
                })
                .collect(Collectors.toSet());
    }

    private static boolean isLevel(List<List<String>> orders, int place, String piece) {
        return piece.matches("[\\d.-]+")
                && orders.stream()
                        .anyMatch(order ->
                                place >= order.size() || !order.get(place).equals(piece));
    }
}
