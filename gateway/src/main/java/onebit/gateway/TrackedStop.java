package onebit.gateway;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Objects;
import onebit.internal.protocol.TrackView;
import onebit.internal.watch.TrackedFleet;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;

/** Where a stopped gateway leaves a tracking fleet, in the form of a {@link TrialResult} that has no ending. */
record TrackedStop(TrialView view, TrackView track) {
    JsonObject json() {
        JsonArray nodes = new JsonArray();
        JsonArray action = new JsonArray();
        JsonArray names = new JsonArray();
        for (int seat = 0; seat < view.nodes().size(); seat++) {
            nodes.add(view.nodes().get(seat).id().name());
            action.add(fleet().agreed(seat));
            names.add(name(seat));
        }
        boolean agreed = track.status().agreed() != null;
        JsonObject json = new JsonObject();
        json.addProperty("learner", view.charter().request().label());
        json.addProperty("learner_played", view.charter().settings().algorithm().label());
        json.add("ending", null);
        json.addProperty("rounds", view.rounds());
        json.addProperty("void_rounds", view.voidRounds());
        json.add("nodes", nodes);
        json.add("action", agreed ? action : null);
        json.add("names", agreed ? names : null);
        json.add("steady", null);
        json.addProperty("check_rounds", 0);
        json.addProperty("moves", track.status().moves());
        return json;
    }

    String text(boolean kept) {
        String head = "track stopped after " + view.rounds() + " rounds (" + view.voidRounds() + " void)";
        if (track.status().agreed() == null) {
            return head + ", before it had agreed on a setting. The nodes take their safe actions.";
        }
        StringBuilder text = new StringBuilder(
                head
                        + (kept
                                ? ". The nodes keep the agreed setting:"
                                : ". Only nodes with on_stop = \"hold\" keep the agreed setting; the others take their safe actions:"));
        int width = view.nodes().stream()
                .mapToInt(node -> node.id().name().length())
                .max()
                .orElse(1);
        for (int seat = 0; seat < view.nodes().size(); seat++) {
            Integer action = fleet().agreed(seat);
            text.append(String.format(
                    "%n  %-" + width + "s  %s",
                    view.nodes().get(seat).id(),
                    Objects.requireNonNullElse(name(seat), action == null ? "(safe)" : "action " + action)));
        }
        return text.toString();
    }

    private @Nullable String name(int seat) {
        return TrackedFleet.name(view.nodes().get(seat).answer(), fleet().agreed(seat));
    }

    private TrackedFleet fleet() {
        return new TrackedFleet(track, view.charter().nodes());
    }
}
