package onebit.gateway.dashboard;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import onebit.internal.learn.track.Activity;
import onebit.internal.watch.Trouble;
import onebit.learn.Algorithm;
import onebit.protocol.gateway.Phase;
import org.jspecify.annotations.Nullable;

/** A status as Prometheus metrics. They are made when scraped, so they cost a round nothing. */
final class PrometheusMetrics {
    private static final List<String> PHASES = Stream.concat(
                    Stream.of("connecting"), Arrays.stream(Phase.values()).map(Phase::label))
            .toList();

    private final JsonObject status;
    private final Labels fleet;
    private final MetricSnapshots.Builder all = MetricSnapshots.builder();

    private PrometheusMetrics(JsonObject status) {
        this.status = status;
        fleet = Labels.of("fleet", status.get("fleet").getAsString());
    }

    static HttpReply of(JsonObject status) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try {
            PrometheusTextFormatWriter.create().write(text, new PrometheusMetrics(status).collect());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new HttpReply(200, PrometheusTextFormatWriter.CONTENT_TYPE, text.toString(StandardCharsets.UTF_8));
    }

    private MetricSnapshots collect() {
        GaugeSnapshot.Builder phases = gauge("phase", "1 for the phase that the trial is in.");
        for (String phase : PHASES) {
            add(
                    phases,
                    fleet.add("phase", phase),
                    phase.equals(status.get("phase").getAsString()) ? 1.0 : 0.0);
        }
        all.metricSnapshot(phases.build());
        // A gauge, since rounds can be taken back.
        trial("rounds", "Rounds that stand in this trial.", "rounds");
        trial("running_seconds", "Time in play, without gathering, holds and pauses.", "seconds");
        trial("rounds_per_second", "Recent speed.", "rounds_per_second");
        if (!new JsonPrimitive(Algorithm.TRACK.label()).equals(status.get("learner"))) {
            trial("progress_ratio", "Estimated share of the trial that is done.", "progress");
            trial("time_left_seconds", "Estimated time to the end.", "seconds_left");
            trial(
                    "steady",
                    "0 once the world has moved during the trial, 1 once it has held still to the end.",
                    "steady");
            trial("check_rounds", "Rounds spent on the check for a moved world.", "check_rounds");
        }
        if (status.get("track") instanceof JsonObject track) {
            track(track);
        }
        trial("broker_connected", "1 while the broker is within reach.", "connected");
        trial("welfare", "Welfare of the last round, from telemetry.", "welfare");
        trial("answer_welfare", "Welfare of the answer, or of the agreed setting.", "answer_welfare");
        trial("safe_welfare", "Welfare of the safe setting.", "safe_welfare");
        counter("void_rounds", "Rounds that were broken off or taken back.");
        counter("dropped_messages", "Messages that were malformed, oversized or foreign.");
        counter("stale_messages", "Messages that were repeats or came late.");
        counter("dropped_telemetry", "Telemetry that was malformed, oversized or foreign.");
        Set<JsonElement> late =
                new HashSet<>(status.getAsJsonArray("holding_up").asList());
        nodes("present", "1 while the node is present.", node -> number(node.get("present")));
        nodes("holding_up", "1 while the trial waits for it.", node -> late.contains(node.get("id")) ? 1.0 : 0.0);
        nodes("latency_seconds", "Smoothed time to answer a step.", node -> {
            Double millis = number(node.get("latency_ms"));
            return millis == null ? null : millis / 1000;
        });
        nodes("committed_action", "Index of the action that it has committed to.", node -> number(node.get("action")));
        for (String key : List.of("reading", "utility")) {
            nodes(
                    key,
                    "Last " + key + ", from telemetry.",
                    node -> node.get("telemetry") instanceof JsonObject sample ? number(sample.get(key)) : null);
        }
        return all.build();
    }

    private void track(JsonObject track) {
        GaugeSnapshot.Builder activities = gauge("activity", "1 for what the tracking fleet is busy with.");
        boolean playing = status.get("phase").getAsString().equals(Phase.EXPLORING.label());
        for (Activity activity : Activity.values()) {
            boolean current =
                    playing && activity.label().equals(track.get("activity").getAsString());
            add(activities, fleet.add("activity", activity.label()), current ? 1.0 : 0.0);
        }
        all.metricSnapshot(activities.build());
        single("models_poor", "1 while no model predicts well.", number(track.get("models_poor")));
        counter(track, "moves", "Changes of an actuator's agreed action.");
        JsonArray changes = track.getAsJsonArray("changes");
        if (!changes.isEmpty()) {
            JsonObject last = changes.get(changes.size() - 1).getAsJsonObject();
            double seconds = Instant.parse(last.get("time").getAsString()).toEpochMilli() / 1000.0;
            single("last_move_timestamp_seconds", "When the agreed setting last changed.", seconds);
            single(
                    "last_move_expected_gain",
                    "The welfare expected of that change.",
                    number(last.get("expected_gain")));
        }
        for (Trouble trouble : Trouble.values()) {
            // A node that the fleet began without is away, though it is not among the nodes.
            Map<String, Double> listed = new HashMap<>();
            status.getAsJsonArray("nodes")
                    .forEach(node -> listed.put(node.getAsJsonObject().get("id").getAsString(), 0.0));
            track.getAsJsonArray(trouble.key()).forEach(id -> listed.put(id.getAsString(), 1.0));
            GaugeSnapshot.Builder gauge =
                    gauge("node_" + trouble.key(), "1 while it is listed as: " + trouble.words() + ".");
            listed.forEach((id, value) -> add(gauge, fleet.add("node", id), value));
            all.metricSnapshot(gauge.build());
        }
        nodes("agreed_action", "Index of its agreed action.", node -> number(node.get("agreed")));
    }

    private void trial(String name, String help, String key) {
        single(name, help, number(status.get(key)));
    }

    private void single(String name, String help, @Nullable Double value) {
        GaugeSnapshot.Builder gauge = gauge(name, help);
        add(gauge, fleet, value);
        all.metricSnapshot(gauge.build());
    }

    private void counter(String key, String help) {
        counter(status, key, help);
    }

    private void counter(JsonObject source, String key, String help) {
        all.metricSnapshot(CounterSnapshot.builder()
                .name("onebit_" + key)
                .help(help)
                .dataPoint(CounterSnapshot.CounterDataPointSnapshot.builder()
                        .labels(fleet)
                        .value(source.get(key).getAsDouble())
                        .build())
                .build());
    }

    private void nodes(String name, String help, Function<JsonObject, @Nullable Double> value) {
        GaugeSnapshot.Builder gauge = gauge("node_" + name, help);
        for (JsonElement element : status.getAsJsonArray("nodes")) {
            JsonObject node = element.getAsJsonObject();
            add(gauge, fleet.add("node", node.get("id").getAsString()), value.apply(node));
        }
        all.metricSnapshot(gauge.build());
    }

    private static GaugeSnapshot.Builder gauge(String name, String help) {
        return GaugeSnapshot.builder().name("onebit_" + name).help(help);
    }

    private static void add(GaugeSnapshot.Builder gauge, Labels labels, @Nullable Double value) {
        if (value != null) {
            gauge.dataPoint(GaugeSnapshot.GaugeDataPointSnapshot.builder()
                    .labels(labels)
                    .value(value)
                    .build());
        }
    }

    private static @Nullable Double number(JsonElement value) {
        if (value.isJsonNull()) {
            return null;
        }
        return value.getAsJsonPrimitive().isBoolean() ? (value.getAsBoolean() ? 1.0 : 0.0) : value.getAsDouble();
    }
}
