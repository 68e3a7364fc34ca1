package onebit.gateway.report;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import onebit.config.Quantities;
import onebit.gateway.dashboard.Dashboard;
import onebit.gateway.journal.TrialRecord;
import onebit.internal.learn.steady.Verdict;
import onebit.internal.watch.TrackedFleet;
import onebit.learn.Ending;
import onebit.learn.Settings;
import onebit.protocol.Message;
import org.jspecify.annotations.Nullable;

/** The report's page: the values that {@code page.mustache} shows. The page has no script and fetches nothing. */
final class ReportPage {
    private static final String POOR_MODELS =
            "No model predicts the readings well, so the fleet searches by real moves.";

    /** The style is the one value that is not escaped. It is the live page's, never a user's. */
    record PageValues(String journal, String style, List<TrialSection> trials) {}

    /** An empty epsilon, verdict or count of omitted lines is not shown. A tracking fleet stands in place of the nodes. */
    record TrialSection(
            int number,
            String tone,
            String ending,
            String began,
            AnswerSection answer,
            String learner,
            String epsilon,
            String outcome,
            String verdict,
            boolean doubtful,
            List<Tile> tiles,
            List<SvgPlot> plots,
            List<NodeRow> nodes,
            List<TrackSection> track,
            String omitted,
            List<LogRow> log) {
        boolean plotted() {
            return !plots.isEmpty();
        }

        boolean logged() {
            return !log.isEmpty();
        }
    }

    record Tile(String name, String value) {}

    /** The action is its name if the node has committed, and otherwise says why there is none. */
    record NodeRow(String id, boolean committed, String action, String share, String percent) {}

    record LogRow(String time, String round, String text) {}

    private ReportPage() {}

    /** Returns the page, with the latest trial first and open. */
    static String of(String journal, List<TrialReport> trials) {
        List<TrialSection> sections =
                new ArrayList<>(trials.stream().map(ReportPage::section).toList());
        Collections.reverse(sections);
        return HtmlTemplates.fill("page", new PageValues(journal, Dashboard.style(), sections));
    }

    private static TrialSection section(TrialReport trial) {
        TrialRecord record = trial.record;
        Ending ending = record.ending();
        Settings settings = record.charter().settings();
        TrackedFleet fleet = trial.fleet;
        boolean tracking = fleet != null && ending == null && !trial.replaced;
        boolean moved = Boolean.FALSE.equals(record.steady());
        boolean poor = fleet != null && fleet.view().status().modelsPoor();
        return new TrialSection(
                trial.number,
                tone(ending, tracking, moved || poor),
                ending != null ? ending.label() : tracking ? "tracking" : trial.replaced ? "replaced" : "unfinished",
                date(record.began()),
                AnswerSection.of(trial),
                trial.learner(),
                settings.algorithm().usesEpsilon() ? Quantities.number(settings.epsilon()) : "",
                outcome(trial, tracking),
                poor ? POOR_MODELS : Objects.toString(Verdict.of(settings.algorithm(), ending, record.steady()), ""),
                moved || poor,
                tiles(trial),
                TrialPlots.of(trial),
                IntStream.range(0, trial.ones.length)
                        .mapToObj(seat -> node(trial, seat))
                        .toList(),
                fleet == null ? List.of() : List.of(TrackSection.of(fleet, trial.facts())),
                trial.omittedNotes == 0 ? "" : count(trial.omittedNotes),
                trial.notes.stream()
                        .map(note -> new LogRow(
                                clock(note.seconds()), trial.tracks() ? "" : count(note.round()), note.text()))
                        .toList());
    }

    private static String outcome(TrialReport trial, boolean tracking) {
        Ending ending = trial.record.ending();
        if (ending != null) {
            return ending.description();
        }
        return tracking
                ? "it goes on until it is stopped"
                : trial.replaced ? "replaced by the next trial" : "not ended yet";
    }

    private static String tone(@Nullable Ending ending, boolean tracking, boolean doubtful) {
        if (ending != null && !ending.answered()) {
            return "bad";
        }
        return doubtful || (ending == null && !tracking) ? "warn" : "good";
    }

    private static List<Tile> tiles(TrialReport trial) {
        List<Tile> tiles = new ArrayList<>();
        tiles.add(new Tile("Nodes", count(trial.ones.length)));
        tiles.add(new Tile("Rounds", count(trial.record.rounds())));
        if (trial.record.checkRounds() > 0) {
            tiles.add(new Tile("Check rounds", count(trial.record.checkRounds())));
        }
        tiles.add(new Tile("Void rounds", count(trial.record.voidRounds())));
        tiles.add(
                trial.fleet == null
                        ? new Tile("Unanimous rounds", count(trial.unanimous))
                        : new Tile("Moves", count(trial.fleet.view().status().moves())));
        tiles.add(new Tile("Running time", clock(TrialReport.seconds(trial.record))));
        return tiles;
    }

    private static NodeRow node(TrialReport trial, int seat) {
        Ending ending = trial.record.ending();
        Optional<String> action = trial.committed(seat).map(Message.Done::name);
        double share = (double) trial.ones[seat] / Math.max(1, trial.record.rounds());
        return new NodeRow(
                trial.nodes().get(seat).name(),
                action.isPresent(),
                action.orElse(ending != null && ending.answered() ? "not confirmed" : "none"),
                String.format(Locale.ROOT, "%.4f", share),
                String.format(Locale.ROOT, "%.1f", 100 * share));
    }

    static String date(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString().replace("T", " ").replace("Z", " UTC");
    }

    static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    static String clock(double seconds) {
        long whole = Math.round(seconds);
        return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }
}
