package onebit.gateway.dashboard;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import onebit.config.Quantities;
import onebit.internal.learn.track.Activity;
import onebit.internal.watch.TrackedFleet;
import onebit.internal.watch.Trouble;

/** The words of a tracking fleet's status. */
final class TrackLines {
    private TrackLines() {}

    /** Returns what the fleet is doing while it plays. */
    static String summary(TrackedFleet fleet) {
        Activity activity = fleet.view().status().activity();
        String doing = switch (activity) {
            case WAITING -> "Waiting for the hours in which it may calibrate.";
            case CALIBRATING -> "Moving the actuators at random, so that each node can fit its model.";
            case WATCHING -> "Holding the agreed setting, and reading.";
            case NEGOTIATING -> "Comparing settings on the nodes' models. Nothing moves meanwhile.";
            case SEARCHING -> "Comparing settings by moving to them.";
        };
        List<String> away = fleet.having(Trouble.AWAY);
        return doing + (away.isEmpty() ? "" : " It goes on without " + Status.some(away) + ".");
    }

    /** Returns the lines that a terminal shows of the object {@code track}. */
    static List<String> of(JsonObject track) {
        List<String> lines = new ArrayList<>();
        if (track.get("models_poor").getAsBoolean()) {
            lines.add("no model predicts well, so it searches by real moves");
        }
        for (Trouble trouble : Trouble.values()) {
            List<String> ids = track.getAsJsonArray(trouble.key()).asList().stream()
                    .map(JsonElement::getAsString)
                    .toList();
            if (!ids.isEmpty()) {
                lines.add(trouble.words() + ": " + Status.some(ids));
            }
        }
        JsonArray changes = track.getAsJsonArray("changes");
        if (!changes.isEmpty()) {
            JsonObject last = changes.get(changes.size() - 1).getAsJsonObject();
            List<String> ids = last.getAsJsonArray("moves").asList().stream()
                    .map(move -> move.getAsJsonObject().get("node").getAsString())
                    .toList();
            JsonElement gain = last.get("expected_gain");
            lines.add("moves: " + track.get("moves") + "; the last at "
                    + last.get("time").getAsString() + ", of " + Status.some(ids)
                    + (gain.isJsonNull() ? "" : ", for an expected gain of " + Quantities.number(gain.getAsDouble())));
        }
        return lines;
    }
}
