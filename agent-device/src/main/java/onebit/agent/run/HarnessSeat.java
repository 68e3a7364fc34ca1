package onebit.agent.run;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import onebit.agent.config.NodeConfig;
import onebit.agent.config.Utility;
import onebit.hardware.Actuator;
import onebit.internal.learn.track.Curve;
import onebit.learn.Preferences;
import onebit.mqtt.Exchange;
import onebit.protocol.Fleet;
import onebit.protocol.NodeId;
import onebit.protocol.node.NodeResult;
import onebit.protocol.node.NodeRules;
import onebit.protocol.node.PartFailure;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * A seat in the simulated world of {@code onebit hil --external}: the node tells the harness its action, and gets its
 * utility back. These topics stand in for physics and lie outside the protocol's.
 */
public final class HarnessSeat implements Body {
    private static final long RETRY_MILLIS = 250;
    private static final int TRIES = 8;
    private static final String GONE = "is 'onebit hil' still running?";

    private final Exchange exchange;
    private final String askTopic;
    private final @Nullable Actuator actuator;
    private final BlockingQueue<JsonObject> replies = new ArrayBlockingQueue<>(16);
    private volatile long world;
    private volatile @Nullable Utility utility;
    private volatile boolean playing;
    private volatile Runnable onNewWorld = () -> {};
    private final AtomicLong asked = new AtomicLong(new SecureRandom().nextInt());

    /** Takes a seat, with a real actuator that follows the simulated one if there is any. */
    public HarnessSeat(Exchange exchange, Fleet fleet, NodeId id, @Nullable Actuator actuator) {
        this.exchange = exchange;
        this.actuator = actuator;
        askTopic = askTopic(fleet, id.name());
        exchange.subscribe(replyTopic(fleet, id.name()), (topic, payload, retained) -> take(payload));
    }

    public static String askTopic(Fleet fleet, String node) {
        return fleet.prefixed("onebit-world/" + fleet + "/ask/" + node);
    }

    public static String replyTopic(Fleet fleet, String node) {
        return fleet.prefixed("onebit-world/" + fleet + "/reply/" + node);
    }

    /** Has a task run, on the network's thread, when a later harness calls for this seat. */
    public void onNewWorld(Runnable task) {
        onNewWorld = task;
    }

    /** Asks how to play, and returns nothing if no harness answers within two seconds. */
    public Optional<NodeRules> rules(NodeConfig config) {
        Offer offer = ask(request("seat"), Offer::read);
        if (offer == null) {
            return Optional.empty();
        }

        world = offer.world();
        utility = offer.utility();
        playing = true;
        List<String> names = offer.names();
        if (!config.actions().isEmpty() && config.actions().size() != names.size()) {
            throw config.source()
                    .error(
                            "actuator",
                            "the actuator has " + config.actions().size() + " actions, but the game gives "
                                    + config.id() + " " + names.size() + ".");
        }
        return Optional.of(new NodeRules(
                offer.preferences(), names, config.safeAction(), config.timing(), null, offer.seed(), null));
    }

    @Override
    public void apply(int action) throws PartFailure {
        if (actuator != null) {
            PartsBody.apply(actuator, action);
        }
        JsonObject request = request("apply");
        request.addProperty("action", action);
        if (playing && ask(request, reply -> reply) == null) {
            throw new PartFailure("its actuator (harness) failed", GONE);
        }
    }

    @Override
    public Measurement measure(int action, long round) throws PartFailure {
        JsonObject request = request("read");
        request.addProperty("action", action);
        request.addProperty("round", round);
        Measurement measured = ask(request, this::measurement);
        if (measured == null || Double.isNaN(measured.utility())) {
            throw new PartFailure("its sensor (harness) gave no reading", GONE);
        }
        return measured;
    }

    /** Returns the curve of the seat that it was last offered. Without one, the utility is all that it reads. */
    @Override
    public Curve curve() {
        Utility offered = utility;
        return offered == null ? Curve.IDENTITY : offered::of;
    }

    private Measurement measurement(JsonObject reply) {
        if (!reply.has("utility")) {
            return new Measurement(Double.NaN, Double.NaN, 0);
        }
        return new Measurement(finite(reply, utility == null ? "utility" : "reading"), finite(reply, "utility"), 0);
    }

    /** Hands the harness the counters, which no message of the protocol carries. */
    public void report(NodeResult result) {
        JsonObject request = request("result");
        request.add("counters", new Gson().toJsonTree(result.counters()));
        ask(request, reply -> reply);
        playing = false;
    }

    private JsonObject request(String what) {
        JsonObject request = new JsonObject();
        request.addProperty("ask", what);
        request.addProperty("number", asked.incrementAndGet());
        request.addProperty("world", world);
        return request;
    }

    private void send(JsonObject request) {
        exchange.publish(askTopic, request.toString().getBytes(StandardCharsets.UTF_8), false);
    }

    /** Returns what the reader makes of the first reply that it does not throw at, or null if none comes. */
    private <T> @Nullable T ask(JsonObject request, Function<JsonObject, T> reader) {
        try {
            for (int attempt = 0; attempt < TRIES; attempt++) {
                send(request);
                long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(RETRY_MILLIS);
                for (long left; (left = end - System.nanoTime()) > 0; ) {
                    JsonObject reply = replies.poll(left, TimeUnit.NANOSECONDS);
                    try {
                        if (reply != null && whole(request, "number") == whole(reply, "number")) {
                            return reader.apply(reply);
                        }
                    } catch (RuntimeException malformed) {
                        Logger.debug("dropped a malformed reply of the harness");
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return null;
    }

    /** The link drops and logs a message that this throws at. Replies to no open request must not fill the queue. */
    private void take(byte[] payload) {
        JsonObject reply = JsonParser.parseString(new String(payload, StandardCharsets.UTF_8))
                .getAsJsonObject();
        if (reply.has("number")) {
            if (whole(reply, "number") == asked.get()) {
                replies.offer(reply);
            }
        } else if (whole(reply, "world") != world) {
            playing = false;
            onNewWorld.run();
        }
    }

    private static long whole(JsonObject message, String key) {
        return message.getAsJsonPrimitive(key).getAsLong();
    }

    private static double finite(JsonObject message, String key) {
        double number = message.getAsJsonPrimitive(key).getAsDouble();
        if (!Double.isFinite(number)) {
            throw new IllegalArgumentException(key + " is not finite");
        }
        return number;
    }

    /** The harness's description of a seat. */
    private record Offer(
            long world,
            long seed,
            List<String> names,
            Preferences preferences,
            @Nullable Utility utility) {
        static Offer read(JsonObject seat) {
            List<String> names = seat.getAsJsonArray("actions").asList().stream()
                    .map(name -> name.getAsJsonPrimitive().getAsString())
                    .toList();
            if (names.isEmpty()) {
                throw new IllegalArgumentException("there are no actions");
            }
            Preferences preferences = new Preferences(
                    names.size(),
                    finite(seat, "weight"),
                    seat.has("threshold") ? finite(seat, "threshold") : Double.NEGATIVE_INFINITY,
                    finite(seat, "lowest"),
                    finite(seat, "highest"),
                    seat.has("noise") ? finite(seat, "noise") : Double.NaN);
            Utility utility = seat.has("curve") ? curve(seat.getAsJsonObject("curve"), names.size()) : null;
            return new Offer(whole(seat, "world"), whole(seat, "seed"), names, preferences, utility);
        }

        private static Utility curve(JsonObject curve, int actions) {
            double[] costs = numbers(curve, "costs");
            if (costs.length != actions) {
                throw new IllegalArgumentException("each action needs a cost");
            }
            return Utility.through(numbers(curve, "readings"), numbers(curve, "utilities"), costs);
        }

        private static double[] numbers(JsonObject curve, String key) {
            double[] numbers = curve.getAsJsonArray(key).asList().stream()
                    .mapToDouble(JsonElement::getAsDouble)
                    .toArray();
            if (!Arrays.stream(numbers).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException(key + " are not all finite");
            }
            return numbers;
        }
    }
}
