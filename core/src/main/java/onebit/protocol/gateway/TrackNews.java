package onebit.protocol.gateway;

import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import onebit.internal.learn.track.Agreement;
import onebit.internal.learn.track.Cue;
import onebit.internal.learn.track.Discovery;
import onebit.internal.protocol.Ration;
import onebit.protocol.Notices;
import org.jspecify.annotations.Nullable;

/** Puts a tracking fleet's moves and discoveries into words for the log, and keeps a restless one from filling it. */
final class TrackNews {
    private final Notices notices;
    private final List<Member> members;
    private final Ration moves = full(Duration.ofMinutes(1), 10);
    private final Map<Discovery, Ration> discoveries = new EnumMap<>(Discovery.class);
    private long unsaid;

    /** The last agreement, until its line is written. */
    private @Nullable Agreement pending;

    TrackNews(Notices notices, List<Member> members) {
        this.notices = notices;
        this.members = members;
    }

    void agreed(Agreement agreement, long millis) {
        flush();
        if (moves.take(millis * 1_000_000)) {
            pending = agreement;
        } else {
            unsaid++;
        }
    }

    /** Writes the last agreement's line. That waits for the end of the next round, in which the nodes name their actions. */
    void flush() {
        Agreement agreement = pending;
        if (agreement == null) {
            return;
        }
        pending = null;
        List<String> changes = IntStream.range(0, members.size())
                .filter(seat ->
                        !agreement.before().get(seat).equals(agreement.after().get(seat)))
                .mapToObj(seat -> members.get(seat).id + " to "
                        + action(seat, agreement.after().get(seat)))
                .toList();
        notices.inform((Double.isNaN(agreement.gain())
                        ? "agreed on a setting: "
                        : String.format(
                                Locale.ROOT, "agreed on a move, for an expected gain of %.3g: ", agreement.gain()))
                + Roster.listed(changes)
                + (unsaid == 0 ? "" : " (after " + unsaid + " more that were not logged)"));
        unsaid = 0;
    }

    void found(Discovery discovery, List<Integer> seats, long millis) {
        flush();
        if (discoveries
                .computeIfAbsent(discovery, kind -> full(Duration.ofMinutes(10), 3))
                .take(millis * 1_000_000)) {
            String text = discovery.describe(
                    Roster.names(seats.stream().map(members::get).toList()));
            if (discovery.warning()) {
                notices.warn(text);
            } else {
                notices.inform(text);
            }
        }
    }

    private String action(int seat, int action) {
        String name = members.get(seat).names.get(action);
        return action == Cue.SAFE ? "its safe action" : "action " + action + (name == null ? "" : " (" + name + ")");
    }

    private static Ration full(Duration gap, int burst) {
        return new Ration(gap, burst, Long.MIN_VALUE);
    }
}
