package onebit.internal.world.program;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import onebit.agent.config.NodeConfig;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.Section;
import onebit.internal.world.WorldAgent;
import onebit.learn.Profile;
import onebit.learn.Setup;

/** Reads the line in which a world lists its agents. */
final class Greeting {
    /** The most actions of all agents together. */
    private static final int MAX_ALL_ACTIONS = 1_000_000;

    private final Set<String> names = new HashSet<>();
    private final Map<String, NodeConfig.Own> utilities = new HashMap<>();
    private int allActions;

    private Greeting() {}

    static List<WorldAgent> agents(String line) throws Nonsense {
        if (!(JsonLine.object(line).get("agents") instanceof JsonArray listed) || listed.isEmpty()) {
            throw new Nonsense("lists no agents: " + Printable.quoted(line)
                    + ". Begin with {\"agents\": [{\"name\": ..., \"actions\": ..., \"utility\": {...}}, ...]}.");
        }
        if (listed.size() > Setup.MAX_AGENTS) {
            throw new Nonsense("lists more than the limit of " + Setup.MAX_AGENTS + " agents.");
        }
        Greeting greeting = new Greeting();
        List<WorldAgent> agents = new ArrayList<>();
        for (JsonElement agent : listed) {
            try {
                agents.add(greeting.agent(agent));
            } catch (Nonsense e) {
                throw new Nonsense("is wrong about agent " + (agents.size() + 1) + ": " + e.getMessage(), e);
            }
        }
        return List.copyOf(agents);
    }

    private WorldAgent agent(JsonElement element) throws Nonsense {
        if (!(element instanceof JsonObject agent)) {
            throw new Nonsense("it must be an object with a name, actions and a utility.");
        }
        JsonElement name = Objects.requireNonNullElse(agent.get("name"), JsonNull.INSTANCE);
        if (!JsonLine.isText(name) || name.getAsString().isBlank()) {
            throw new Nonsense("it needs a \"name\" in quotes.");
        }
        if (!names.add(name.getAsString())) {
            throw new Nonsense("another is called " + Printable.quoted(name.getAsString()) + " too. Rename one.");
        }
        List<String> actions = actions(Objects.requireNonNullElse(agent.get("actions"), JsonNull.INSTANCE));
        allActions += actions.size();
        if (allActions > MAX_ALL_ACTIONS) {
            throw new Nonsense("with it, the agents have more than the limit of " + MAX_ALL_ACTIONS + " actions.");
        }
        if (!(agent.get("utility") instanceof JsonObject utility)) {
            throw new Nonsense("it needs a \"utility\", such as {\"type\": \"higher\", \"range\": [0, 100]}.");
        }
        NodeConfig.Own own = own(utility, actions.size());
        return new WorldAgent(
                Printable.of(name.getAsString()),
                actions,
                own.rules().preferences(),
                own.sensing().utility()::of,
                bends(utility));
    }

    /** Takes a utility that has been checked, so that only the keys of its type are there. */
    private static List<Double> bends(JsonObject utility) {
        if (utility.get("points") instanceof JsonArray points) {
            return points.asList().stream()
                    .map(point -> point.getAsJsonArray().get(0).getAsDouble())
                    .toList();
        }
        if (utility.get("range") instanceof JsonArray range) {
            return range.asList().stream().map(JsonElement::getAsDouble).toList();
        }
        double target = utility.get("target").getAsDouble();
        double band = utility.get("band").getAsDouble();
        return List.of(target - band, target, target + band);
    }

    private static List<String> actions(JsonElement given) throws Nonsense {
        if (JsonLine.isFinite(given)) {
            double count = given.getAsDouble();
            if (count == Math.rint(count) && count >= 1 && count <= Profile.MAX_ACTIONS) {
                return numbered((int) count);
            }
        } else if (given instanceof JsonArray list && list.asList().stream().allMatch(JsonLine::isText)) {
            List<String> names = list.asList().stream()
                    .map(name -> Printable.of(name.getAsString()))
                    .toList();
            if (!names.isEmpty()
                    && names.size() <= Profile.MAX_ACTIONS
                    && Set.copyOf(names).size() == names.size()) {
                return names;
            }
        }
        throw new Nonsense("\"actions\" must be a count from 1 to " + Profile.MAX_ACTIONS
                + ", or a list of as many different names in quotes.");
    }

    private static List<String> numbered(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }

    /** Has the node's own code read the utility, as the table of a node whose parts are supplied. */
    private NodeConfig.Own own(JsonObject utility, int actions) throws Nonsense {
        StringBuilder file = new StringBuilder("id = 'a'\nsensor.type = 'custom'\nactuator.type = 'custom'\n");
        file.append(numbered(actions).stream().collect(Collectors.joining("','", "actuator.names = ['", "']\n")));
        file.append("[utility]\n");
        for (Map.Entry<String, JsonElement> entry : utility.entrySet()) {
            if (!entry.getValue().isJsonNull()) {
                file.append(quoted(entry.getKey()) + " = " + toml(entry.getKey(), entry.getValue(), 0) + "\n");
            }
        }
        if (file.length() > Section.MAX_BYTES) {
            throw new Nonsense("its utility is longer than the limit of 1 MiB.");
        }
        try {
            return utilities.computeIfAbsent(
                    file.toString(),
                    text -> Objects.requireNonNull(
                            NodeConfig.of(Section.parse(Path.of("node"), text)).own()));
        } catch (BadInputException e) {
            throw new Nonsense(
                    "in its utility, " + String.valueOf(e.getMessage()).replaceFirst("^node:\\d+: ", ""), e);
        }
    }

    private static String toml(String key, JsonElement value, int depth) throws Nonsense {
        if (JsonLine.isFinite(value)) {
            return Double.toString(value.getAsDouble());
        }
        if (JsonLine.isText(value)) {
            return quoted(value.getAsString());
        }
        if (!(value instanceof JsonArray list) || depth == 2) {
            throw new Nonsense(
                    "in its utility, " + Printable.quoted(key) + " must be a text, a finite number or a list of such.");
        }
        List<String> items = new ArrayList<>();
        for (JsonElement item : list) {
            items.add(toml(key, item, depth + 1));
        }
        return "[" + String.join(",", items) + "]";
    }

    private static String quoted(String text) {
        return "\"" + Printable.of(text).replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
    }
}
