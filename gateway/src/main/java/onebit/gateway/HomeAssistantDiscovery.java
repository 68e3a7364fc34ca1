package onebit.gateway;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import onebit.cli.Commands;
import onebit.config.Section;
import onebit.internal.protocol.TrackView;
import onebit.internal.watch.Findings;
import onebit.internal.watch.FindingsCollector;
import onebit.mqtt.Exchange;
import onebit.mqtt.Link;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;

/**
 * Announces the gateway and each node to Home Assistant by MQTT discovery, and keeps their states retained. Where the
 * broker retains nothing it repeats them, since Home Assistant subscribes to an entity's topics only after its discovery.
 */
final class HomeAssistantDiscovery implements Watcher {
    private static final Pattern PREFIX = Pattern.compile("[A-Za-z0-9_-]{1,64}(/[A-Za-z0-9_-]{1,64}){0,3}");
    private static final long ANSWER_GAP_NANOS = Duration.ofSeconds(2).toNanos();
    private static final long FIRST_REPEAT_NANOS = Duration.ofSeconds(1).toNanos();
    private static final long LAST_REPEAT_NANOS = Duration.ofMinutes(1).toNanos();

    private final String prefix;
    private final Fleet fleet;
    private final List<NodeId> nodes;
    private final boolean tracks;
    private final FindingsCollector coming = new FindingsCollector();
    private final Map<String, String> states = new LinkedHashMap<>();
    private @Nullable Exchange exchange;
    private @Nullable TrialView unfinished;
    private Findings findings = Findings.NONE;
    private final Set<NodeId> vouchedFor = new HashSet<>();
    private long repeatedAt = System.nanoTime();
    private long repeatNanos = FIRST_REPEAT_NANOS;
    private boolean greetingOpen;
    private long answeredAt = System.nanoTime() - ANSWER_GAP_NANOS;

    /** Reads a {@code [home_assistant]} table. */
    HomeAssistantDiscovery(Section table, TrialPlan plan) {
        table.allow("prefix");
        prefix = table.text("prefix", "homeassistant");
        if (!PREFIX.matcher(prefix).matches()) {
            throw table.error(
                    "prefix", "prefix must be a topic of letters, digits, '-' and '_', as \"homeassistant\".");
        }
        fleet = plan.fleet();
        nodes = plan.nodes();
        tracks = !plan.settings().algorithm().ends();
    }

    /** Returns the topics outside the fleet's root that are read or written. */
    List<String> topics() {
        return Stream.concat(Stream.of(birthTopic()), discovery().keySet().stream())
                .toList();
    }

    /** Publishes after each connection, and whenever Home Assistant comes back. Call it before connecting. */
    void connect(Exchange to) {
        synchronized (this) {
            exchange = to;
        }
        to.onConnect(this::announce);
        to.subscribe(birthTopic(), (topic, payload, retained) -> {
            if (!retained && Link.ONLINE.equals(new String(payload, StandardCharsets.UTF_8))) {
                greeted();
            }
        });
    }

    @Override
    public synchronized void tracked(TrackView view) {
        coming.tracked(view);
    }

    @Override
    public synchronized void awaits(List<NodeId> missing) {
        coming.awaits(missing);
    }

    @Override
    public synchronized void checked(@Nullable Boolean steady, long rounds) {
        coming.checked(steady, rounds);
    }

    @Override
    public synchronized void saw(TrialView view) {
        unfinished = view.ending() == null ? view : null;
        answerGreeting();
        findings = coming.take(view);
        HomeAssistantStates.of(view, findings, nodes, false).forEach(this::update);
        if (!Objects.requireNonNull(exchange).retains() && System.nanoTime() - repeatedAt >= repeatNanos) {
            repeat(view);
        }
    }

    /** A node does not hear Home Assistant come back, so the gateway says for it what the broker would have kept. */
    private void repeat(TrialView view) {
        repeatedAt = System.nanoTime();
        repeatNanos = Math.min(LAST_REPEAT_NANOS, 2 * repeatNanos);
        publish(fleet.availability(NodeId.GATEWAY), Link.ONLINE, false);
        for (TrialView.Node node : view.nodes()) {
            String topic = fleet.availability(node.id().name());
            if (node.present()) {
                vouchedFor.add(node.id());
                publish(topic, Link.ONLINE, false);
            } else if (vouchedFor.remove(node.id())) {
                // The last word for it may have crossed its will.
                publish(topic, Link.OFFLINE, false);
            }
        }
        states.forEach((id, state) -> publish(stateTopic(id), state));
    }

    /** Says that no gateway runs the unfinished trial any longer. */
    synchronized void stop() {
        if (unfinished != null) {
            HomeAssistantStates.of(unfinished, findings, nodes, true).forEach(this::update);
        }
    }

    private void update(String id, JsonObject json) {
        String state = Commands.json(json);
        if (!state.equals(states.put(id, state))) {
            publish(stateTopic(id), state);
        }
    }

    private synchronized void greeted() {
        greetingOpen = true;
        answerGreeting();
    }

    /** One answer is several messages for each node, so an answer to each of a flood would crowd out the rounds. */
    private void answerGreeting() {
        long now = System.nanoTime();
        if (greetingOpen && now - answeredAt >= ANSWER_GAP_NANOS) {
            greetingOpen = false;
            answeredAt = now;
            announce();
        }
    }

    private synchronized void announce() {
        repeatedAt = System.nanoTime();
        repeatNanos = FIRST_REPEAT_NANOS;
        discovery().forEach((topic, config) -> publish(topic, Commands.json(config)));
        states.forEach((id, state) -> publish(stateTopic(id), state));
    }

    private void publish(String topic, String payload) {
        publish(topic, payload, true);
    }

    private void publish(String topic, String payload, boolean retained) {
        Objects.requireNonNull(exchange).publish(topic, payload.getBytes(StandardCharsets.UTF_8), retained);
    }

    private Map<String, JsonObject> discovery() {
        Map<String, JsonObject> configs = new LinkedHashMap<>();
        // The verdict comes as attributes, because an entity of its own would need a topic that an older ACL lacks.
        connection(configs, NodeId.GATEWAY).addProperty("json_attributes_topic", stateTopic(NodeId.GATEWAY));
        if (tracks) {
            sensor(configs, NodeId.GATEWAY, "activity", "Activity", NodeId.GATEWAY);
            sensor(configs, NodeId.GATEWAY, "moves", "Moves", NodeId.GATEWAY)
                    .addProperty("state_class", "total_increasing");
            sensor(configs, NodeId.GATEWAY, "last_move", "Last move", NodeId.GATEWAY)
                    .addProperty("device_class", "timestamp");
            sensor(configs, NodeId.GATEWAY, "expected_gain", "Expected gain", NodeId.GATEWAY)
                    .addProperty("state_class", "measurement");
            problem(configs, NodeId.GATEWAY, "models_poor", "Poor models");
        }
        for (NodeId id : nodes) {
            connection(configs, id.name());
            // The node's own availability, since it holds its action long after the gateway has gone.
            sensor(configs, id.name(), "phase", "Phase", id.name());
            sensor(configs, id.name(), "action", "Committed action", id.name());
            if (tracks) {
                sensor(configs, id.name(), "condition", "Condition", NodeId.GATEWAY);
                problem(configs, id.name(), "under_threshold", "Under threshold");
            }
        }
        return configs;
    }

    private JsonObject sensor(
            Map<String, JsonObject> configs, String node, String key, String name, String availableWith) {
        JsonObject config = entity(configs, "sensor", node, key, name);
        config.addProperty("state_topic", stateTopic(node));
        config.addProperty("value_template", "{{ value_json." + key + " }}");
        config.addProperty("availability_topic", fleet.availability(availableWith));
        return config;
    }

    private void problem(Map<String, JsonObject> configs, String node, String key, String name) {
        JsonObject config = entity(configs, "binary_sensor", node, key, name);
        config.addProperty("device_class", "problem");
        config.addProperty("state_topic", stateTopic(node));
        config.addProperty("value_template", "{{ 'ON' if value_json." + key + " else 'OFF' }}");
        config.addProperty("availability_topic", fleet.availability(NodeId.GATEWAY));
    }

    private JsonObject connection(Map<String, JsonObject> configs, String node) {
        JsonObject config = entity(configs, "binary_sensor", node, "availability", "Availability");
        config.addProperty("device_class", "connectivity");
        config.addProperty("state_topic", fleet.availability(node));
        config.addProperty("payload_on", Link.ONLINE);
        config.addProperty("payload_off", Link.OFFLINE);
        return config;
    }

    private JsonObject entity(Map<String, JsonObject> configs, String component, String node, String key, String name) {
        String id = fleet.clientId(node);
        JsonArray identifiers = new JsonArray();
        identifiers.add(id);
        JsonObject device = new JsonObject();
        device.add("identifiers", identifiers);
        device.addProperty("name", fleet + " " + node);
        device.addProperty("manufacturer", "onebit");
        JsonObject config = new JsonObject();
        config.addProperty("name", name);
        config.addProperty("unique_id", id + "_" + key);
        config.add("device", device);
        configs.put(String.join("/", prefix, component, id, key, "config"), config);
        return config;
    }

    private String stateTopic(String id) {
        return fleet.root() + "/state/" + id;
    }

    private String birthTopic() {
        return prefix + "/status";
    }
}
