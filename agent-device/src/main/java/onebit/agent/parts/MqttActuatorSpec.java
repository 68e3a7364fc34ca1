package onebit.agent.parts;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import onebit.config.Section;
import onebit.hardware.Actuator;
import onebit.hardware.Board;
import onebit.internal.agent.DeviceOrders;
import onebit.internal.agent.PartClaim;
import org.jspecify.annotations.Nullable;

/** The actuator {@code mqtt}: a command published to another device, such as a Zigbee lamp or a Tasmota plug. */
final class MqttActuatorSpec implements ActuatorSpec, PartClaim.Claimant {
    static final List<String> KEYS = Stream.concat(Stream.of("topic", "values", "payload"), StateTopic.KEYS.stream())
            .toList();

    /** A move waits for the broker to acknowledge the command. */
    private static final Duration TIME_LIMIT = Duration.ofSeconds(30);

    private final String topic;
    private final List<String> values;
    private final String payload;
    private final @Nullable StateTopic state;

    MqttActuatorSpec(Section table) {
        topic = PartKeys.topic(table, "topic");
        values = ActionValues.read(table);
        payload = table.text("payload", ActionValues.SLOT);
        if (!payload.contains(ActionValues.SLOT)) {
            throw table.error("payload", "payload must hold " + ActionValues.SLOT + " where the action's value goes.");
        }
        state = StateTopic.read(table, topic, values);
    }

    @Override
    public String name() {
        return "topic " + topic;
    }

    @Override
    public Duration timeLimit() {
        return TIME_LIMIT;
    }

    @Override
    public List<String> actions() {
        return values;
    }

    @Override
    public List<String> topicsRead() {
        return state == null ? List.of() : List.of(state.topic());
    }

    @Override
    public List<String> topicsWritten() {
        String request = state == null ? null : state.requestTopic();
        return request == null || request.equals(topic) ? List.of(topic) : List.of(topic, request);
    }

    @Override
    public Actuator open(Board board, Topics topics, int initialAction) throws IOException {
        StateReports reports = null;
        if (state != null) {
            reports = new StateReports(state, name(), topics);
            topics.subscribe(state.topic(), reports::receive);
        }
        Actuator actuator = new MqttActuator(
                topics, topic, action -> payload.replace(ActionValues.SLOT, values.get(action)), reports);
        actuator.apply(initialAction);
        return actuator;
    }

    @Override
    public List<PartClaim> claims() {
        DeviceOrders orders = new DeviceOrders(values.stream()
                .map(value -> payload.replace(ActionValues.SLOT, value))
                .toList());
        return List.of(new PartClaim(topic, "the actuator on " + name(), PartClaim.Reach.BROKER, null, orders));
    }
}
