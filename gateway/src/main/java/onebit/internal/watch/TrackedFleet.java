package onebit.internal.watch;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import onebit.config.BadInputException;
import onebit.gateway.journal.TrialRecord;
import onebit.internal.learn.track.Agreement;
import onebit.internal.learn.track.Cue;
import onebit.internal.protocol.TrackView;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import org.jspecify.annotations.Nullable;

/**
 * A tracking fleet with its nodes' ids in place of their seats.
 *
 * @param view the fleet
 * @param ids its nodes, in seat order
 * @param awaited the nodes that it began without, which have no seat and count as away
 */
public record TrackedFleet(TrackView view, List<NodeId> ids, List<NodeId> awaited) {
    /** Makes a fleet that awaits nobody. */
    public TrackedFleet(TrackView view, List<NodeId> ids) {
        this(view, ids, List.of());
    }

    /**
     * Returns the fleet as a journal last stored it, or null if the trial has none.
     *
     * @throws BadInputException if this release cannot read it
     */
    public static @Nullable TrackedFleet stored(Path journal, TrialRecord trial) {
        try {
            TrackView view = trial.track();
            return view == null ? null : new TrackedFleet(view, trial.charter().nodes(), trial.awaited());
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    journal + ": cannot read its tracking trial: " + e.getMessage()
                            + ". Use the release that wrote it.",
                    e);
        }
    }

    /** Returns a seat's agreed action, or null if it has none and so holds its safe one. */
    public @Nullable Integer agreed(int seat) {
        List<Integer> agreed = view.status().agreed();
        return agreed == null ? null : action(agreed.get(seat));
    }

    /** Returns the name of an agreed action, if that is the one that the node last named. */
    public static @Nullable String name(Message.@Nullable Done named, @Nullable Integer agreed) {
        return named != null && agreed != null && named.action() == agreed ? named.name() : null;
    }

    /** Returns what is amiss with a seat, the gravest first. */
    public List<Trouble> troubles(int seat) {
        return Arrays.stream(Trouble.values())
                .filter(trouble -> Collections.binarySearch(trouble.seats(view.status()), seat) >= 0)
                .toList();
    }

    /** Returns the ids of the nodes that have a trouble. */
    public List<String> having(Trouble trouble) {
        Stream<NodeId> seated = trouble.seats(view.status()).stream().map(ids::get);
        return (trouble == Trouble.AWAY ? Stream.concat(seated, awaited.stream()) : seated)
                .map(NodeId::name)
                .toList();
    }

    /** Returns the seats whose action a change of the setting moves. */
    public static List<Integer> moved(Agreement agreement) {
        return IntStream.range(0, agreement.after().size())
                .filter(seat ->
                        !agreement.before().get(seat).equals(agreement.after().get(seat)))
                .boxed()
                .toList();
    }

    /** Returns a change's expected gain, or null if it has none, as the first setting has not. */
    public static @Nullable Double gain(Agreement agreement) {
        return Double.isFinite(agreement.gain()) ? agreement.gain() : null;
    }

    /** Returns the object {@code track} of the status and of the report. */
    public JsonObject json(TrialFacts names) {
        JsonObject json = new JsonObject();
        json.addProperty("activity", view.status().activity().label());
        json.addProperty("models_poor", view.status().modelsPoor());
        JsonArray agreed = new JsonArray();
        IntStream.range(0, ids.size()).forEach(seat -> agreed.add(agreed(seat)));
        json.add("agreed", view.status().agreed() == null ? null : agreed);
        for (Trouble trouble : Trouble.values()) {
            JsonArray nodes = new JsonArray();
            having(trouble).forEach(nodes::add);
            json.add(trouble.key(), nodes);
        }
        json.addProperty("moves", view.status().moves());
        JsonArray changes = new JsonArray();
        view.latest().forEach(change -> changes.add(json(change, names)));
        json.add("changes", changes);
        return json;
    }

    /** Returns that object without the names of any action. */
    public JsonObject json() {
        return json(new TrialFacts(Map.of()));
    }

    private JsonObject json(TrackView.Change change, TrialFacts names) {
        Agreement agreement = change.agreement();
        JsonArray moves = new JsonArray();
        for (int seat : moved(agreement)) {
            JsonObject move = new JsonObject();
            move.addProperty("node", ids.get(seat).name());
            move.addProperty("from", action(agreement.before().get(seat)));
            move.addProperty("to", action(agreement.after().get(seat)));
            move.addProperty("from_name", names.name(seat, agreement.before().get(seat)));
            move.addProperty("to_name", names.name(seat, agreement.after().get(seat)));
            moves.add(move);
        }
        JsonObject json = new JsonObject();
        json.addProperty("number", change.number());
        json.addProperty("time", Instant.ofEpochMilli(change.epochMillis()).toString());
        json.addProperty("expected_gain", gain(agreement));
        json.add("moves", moves);
        return json;
    }

    private static @Nullable Integer action(int action) {
        return action == Cue.SAFE ? null : action;
    }
}
