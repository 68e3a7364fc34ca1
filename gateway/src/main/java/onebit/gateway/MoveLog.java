package onebit.gateway;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import onebit.internal.learn.track.Agreement;
import onebit.internal.learn.track.Cue;
import onebit.internal.protocol.TrackView;
import onebit.internal.watch.TrackedFleet;
import onebit.protocol.gateway.Charter;
import org.jspecify.annotations.Nullable;

/** Gives one line for each change of a tracking fleet's agreed setting, but not for those from before a restart. */
final class MoveLog {
    private static final int MOST_NAMED = 16;

    private final Consumer<String> lines;
    private @Nullable Charter trial;
    private long next;

    MoveLog(Consumer<String> lines) {
        this.lines = lines;
    }

    void saw(Charter charter, List<TrackView.Change> latest) {
        boolean known = charter.equals(trial);
        trial = charter;
        next = known ? next : 0;
        for (TrackView.Change change : latest) {
            if (known && change.number() >= next) {
                lines.accept(line(charter, change.agreement()));
            }
            next = Math.max(next, change.number() + 1);
        }
    }

    private static String line(Charter charter, Agreement agreement) {
        List<Integer> seats = TrackedFleet.moved(agreement);
        String moves = seats.stream()
                .limit(MOST_NAMED)
                .map(seat -> charter.nodes().get(seat) + " to "
                        + action(agreement.after().get(seat)))
                .collect(Collectors.joining(", "));
        Double gain = TrackedFleet.gain(agreement);
        return "moving " + moves
                + (seats.size() > MOST_NAMED ? " and " + (seats.size() - MOST_NAMED) + " more" : "")
                + (gain == null ? "" : String.format(Locale.ROOT, ", for an expected gain of %.3g", gain));
    }

    private static String action(int action) {
        return action == Cue.SAFE ? "its safe action" : "action " + action;
    }
}
