package onebit.internal.hil;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import onebit.agent.run.Body;
import onebit.agent.run.HarnessSeat;
import onebit.internal.learn.track.Curve;
import onebit.internal.world.WorldAgent;
import onebit.learn.Preferences;
import onebit.mqtt.Exchange;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;
import onebit.protocol.node.NodeRules;
import onebit.protocol.node.PartFailure;
import org.tinylog.Logger;

/** The harness's end of a {@link HarnessSeat}: it answers a separately started agent from the simulated world. */
final class ExternalSeat {
    private final Exchange exchange;
    private final String replyTopic;
    private final WorldAgent agent;
    private final NodeRules rules;
    private final Body body;
    private final Consumer<List<Long>> onCounters;

    // 48 bits, which any JSON reader holds exactly.
    private final long world = 1 + (new SecureRandom().nextLong() >>> 16);

    private volatile boolean taken;

    ExternalSeat(
            Exchange exchange,
            Fleet fleet,
            NodeId id,
            WorldAgent agent,
            NodeRules rules,
            Body body,
            Consumer<List<Long>> onCounters) {
        this.exchange = exchange;
        this.agent = agent;
        this.rules = rules;
        this.body = body;
        this.onCounters = onCounters;
        replyTopic = HarnessSeat.replyTopic(fleet, id.name());
        exchange.subscribe(HarnessSeat.askTopic(fleet, id.name()), (topic, payload, retained) -> answer(payload));
    }

    boolean taken() {
        return taken;
    }

    /** Tells an agent that is left over from an earlier run that there is a new world. */
    void call() {
        JsonObject call = new JsonObject();
        call.addProperty("world", world);
        send(call);
    }

    private void answer(byte[] payload) {
        JsonObject request = JsonParser.parseString(new String(payload, StandardCharsets.UTF_8))
                .getAsJsonObject();
        String ask = request.get("ask").getAsString();
        JsonObject reply = new JsonObject();
        reply.add("number", request.get("number"));
        if (ask.equals("seat")) {
            describe(reply);
            taken = true;
        } else if (request.get("world").getAsLong() != world) {
            call();
            return;
        } else if (ask.equals("result")) {
            onCounters.accept(request.getAsJsonArray("counters").asList().stream()
                    .map(JsonElement::getAsLong)
                    .toList());
        } else {
            int action = Objects.checkIndex(
                    request.get("action").getAsInt(), rules.actions().size());
            try {
                body.apply(action);
                if (ask.equals("read")) {
                    Body.Measurement measured =
                            body.measure(action, request.get("round").getAsLong());
                    reply.addProperty("reading", measured.reading());
                    reply.addProperty("utility", measured.utility());
                }
            } catch (PartFailure e) {
                Logger.warn("{}", e.getMessage());
            }
        }
        send(reply);
    }

    private void describe(JsonObject reply) {
        Preferences own = rules.preferences();
        reply.addProperty("world", world);
        reply.addProperty("seed", rules.seed());
        reply.add("actions", new Gson().toJsonTree(rules.actions()));
        reply.addProperty("weight", own.weight());
        reply.addProperty("lowest", own.lowest());
        reply.addProperty("highest", own.highest());
        if (own.threshold() > Double.NEGATIVE_INFINITY) {
            reply.addProperty("threshold", own.threshold());
        }
        if (!Double.isNaN(own.noise())) {
            reply.addProperty("noise", own.noise());
        }
        if (!agent.bends().isEmpty()) {
            reply.add("curve", curve());
        }
    }

    /** Gives the curve under the first action, and what each action costs beside that one. */
    private JsonObject curve() {
        Curve curve = agent.curve();
        double any = agent.bends().get(0);
        Gson gson = new Gson();
        JsonObject points = new JsonObject();
        points.add("readings", gson.toJsonTree(agent.bends()));
        points.add(
                "utilities",
                gson.toJsonTree(agent.bends().stream()
                        .map(reading -> curve.utility(reading, 0))
                        .toList()));
        points.add(
                "costs",
                gson.toJsonTree(IntStream.range(0, agent.actions().size())
                        .mapToDouble(action -> curve.utility(any, 0) - curve.utility(any, action))
                        .toArray()));
        return points;
    }

    private void send(JsonObject message) {
        exchange.publish(replyTopic, message.toString().getBytes(StandardCharsets.UTF_8), false);
    }
}
