package onebit.gateway.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import onebit.config.Quantities;
import onebit.internal.learn.track.Agreement;
import onebit.internal.learn.track.Cue;
import onebit.internal.protocol.TrackView;
import onebit.internal.watch.TrackedFleet;
import onebit.internal.watch.TrialFacts;
import onebit.internal.watch.Trouble;

/** What {@code track.mustache} shows of a tracking fleet. The latest change is first; an empty count is not shown. */
record TrackSection(List<SettingRow> setting, List<ChangeRow> changes, String omittedChanges) {
    private static final MathContext GAIN_DIGITS = new MathContext(3);

    record SettingRow(String id, String action, String troubles) {}

    record ChangeRow(String time, List<NodeMove> moves, String gain) {}

    record NodeMove(String id, String from, String to) {}

    static TrackSection of(TrackedFleet fleet, TrialFacts names) {
        List<TrackView.Change> latest = fleet.view().latest();
        List<ChangeRow> changes = new ArrayList<>(
                latest.stream().map(change -> row(fleet, change, names)).toList());
        Collections.reverse(changes);
        long omitted = latest.isEmpty() ? 0 : latest.get(0).number();
        return new TrackSection(
                Stream.concat(
                                IntStream.range(0, fleet.ids().size()).mapToObj(seat -> row(fleet, seat, names)),
                                fleet.awaited().stream()
                                        .map(id -> new SettingRow(id.name(), "none", Trouble.AWAY.words())))
                        .toList(),
                changes,
                omitted == 0 ? "" : ReportPage.count(omitted));
    }

    boolean changed() {
        return !changes.isEmpty();
    }

    private static SettingRow row(TrackedFleet fleet, int seat, TrialFacts names) {
        Integer agreed = fleet.agreed(seat);
        return new SettingRow(
                fleet.ids().get(seat).name(),
                agreed == null ? "none" : action(seat, agreed, names),
                fleet.troubles(seat).stream().map(Trouble::words).collect(Collectors.joining("; ")));
    }

    private static ChangeRow row(TrackedFleet fleet, TrackView.Change change, TrialFacts names) {
        Agreement agreement = change.agreement();
        Double gain = TrackedFleet.gain(agreement);
        return new ChangeRow(
                ReportPage.date(Instant.ofEpochMilli(change.epochMillis())),
                TrackedFleet.moved(agreement).stream()
                        .map(seat -> new NodeMove(
                                fleet.ids().get(seat).name(),
                                action(seat, agreement.before().get(seat), names),
                                action(seat, agreement.after().get(seat), names)))
                        .toList(),
                gain == null ? "–" : signed(gain));
    }

    private static String signed(double gain) {
        return (gain > 0 ? "+" : "")
                + Quantities.number(BigDecimal.valueOf(gain).round(GAIN_DIGITS).doubleValue());
    }

    private static String action(int seat, int action, TrialFacts names) {
        return action == Cue.SAFE ? "safe" : Objects.requireNonNullElse(names.name(seat, action), "action " + action);
    }
}
