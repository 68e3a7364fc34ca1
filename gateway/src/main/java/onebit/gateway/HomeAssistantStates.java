package onebit.gateway;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import onebit.internal.learn.steady.Verdict;
import onebit.internal.learn.track.Agreement;
import onebit.internal.protocol.TrackView;
import onebit.internal.watch.Findings;
import onebit.internal.watch.TrackedFleet;
import onebit.internal.watch.Trouble;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;

/** What Home Assistant is told of the gateway and of each node. */
final class HomeAssistantStates {
    private HomeAssistantStates() {}

    /** Returns the states by id, given the nodes of the trial's file and whether the gateway has been stopped. */
    static Map<String, JsonObject> of(TrialView view, Findings findings, List<NodeId> listed, boolean stopped) {
        boolean tracks = !view.charter().settings().algorithm().ends();
        TrackedFleet fleet = findings.fleet();
        String phase = stopped ? "stopped" : view.phase().label();
        Map<String, JsonObject> states = new LinkedHashMap<>();
        for (NodeId id : listed) {
            JsonObject state = node(stopped ? phase : "left-out", null);
            if (fleet != null && fleet.awaited().contains(id)) {
                state.addProperty("condition", Trouble.AWAY.words());
            }
            states.put(id.name(), state);
        }
        for (int seat = 0; seat < view.nodes().size(); seat++) {
            TrialView.Node node = view.nodes().get(seat);
            states.replace(
                    node.id().name(),
                    fleet != null && view.ending() == null
                            ? tracking(fleet, seat, node, phase)
                            : committing(node, phase));
        }
        if (tracks) {
            // A key that is missing would leave its entity on the state before.
            for (JsonObject state : states.values()) {
                Stream.of("condition", "under_threshold")
                        .filter(key -> !state.has(key))
                        .forEach(key -> state.add(key, null));
            }
        }
        states.put(NodeId.GATEWAY, tracks ? gateway(fleet, phase) : gateway(view, findings.steady()));
        return states;
    }

    private static JsonObject committing(TrialView.Node node, String phase) {
        Message.Done answer = node.answer();
        if (answer == null) {
            return node(phase, null);
        }
        return answer.action() == Message.Done.NO_ACTION ? node("ended", null) : node("committed", answer.name());
    }

    /** The activity is left to the gateway's state: it changes too often to be published for every node. */
    private static JsonObject tracking(TrackedFleet fleet, int seat, TrialView.Node node, String phase) {
        Integer agreed = fleet.agreed(seat);
        String name = TrackedFleet.name(node.answer(), agreed);
        JsonObject json = node(
                phase.equals(Phase.EXPLORING.label()) ? "tracking" : phase,
                name != null || agreed == null ? name : "action " + agreed);
        List<Trouble> troubles = fleet.troubles(seat);
        json.addProperty(
                "condition", troubles.isEmpty() ? "ok" : troubles.get(0).words());
        json.addProperty("under_threshold", troubles.contains(Trouble.UNDER_THRESHOLD));
        return json;
    }

    private static JsonObject node(String phase, @Nullable String action) {
        JsonObject json = new JsonObject();
        json.addProperty("phase", phase);
        json.addProperty("action", action);
        return json;
    }

    private static JsonObject gateway(TrialView view, @Nullable Boolean steady) {
        JsonObject json = new JsonObject();
        json.addProperty("steady", steady);
        json.addProperty("world", Verdict.of(view.charter().settings().algorithm(), view.ending(), steady));
        return json;
    }

    private static JsonObject gateway(@Nullable TrackedFleet fleet, String phase) {
        JsonObject json = new JsonObject();
        json.addProperty("activity", phase);
        json.addProperty("models_poor", fleet != null && fleet.view().status().modelsPoor());
        List.of("moves", "last_move", "moved", "expected_gain").forEach(key -> json.add(key, null));
        if (fleet == null) {
            return json;
        }
        if (phase.equals(Phase.EXPLORING.label())) {
            json.addProperty("activity", fleet.view().status().activity().label());
        }
        json.addProperty("moves", fleet.view().status().moves());
        List<TrackView.Change> changes = fleet.view().latest();
        if (!changes.isEmpty()) {
            TrackView.Change last = changes.get(changes.size() - 1);
            Agreement agreement = last.agreement();
            JsonArray moved = new JsonArray();
            TrackedFleet.moved(agreement)
                    .forEach(seat -> moved.add(fleet.ids().get(seat).name()));
            json.addProperty(
                    "last_move", Instant.ofEpochMilli(last.epochMillis()).toString());
            json.add("moved", moved);
            json.addProperty("expected_gain", TrackedFleet.gain(agreement));
        }
        return json;
    }
}
