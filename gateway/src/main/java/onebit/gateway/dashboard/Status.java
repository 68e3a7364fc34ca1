package onebit.gateway.dashboard;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import onebit.config.Printable;
import onebit.gateway.journal.Journal;
import onebit.gateway.journal.TrialRecord;
import onebit.internal.learn.steady.Verdict;
import onebit.internal.watch.AnswerWelfare;
import onebit.internal.watch.Findings;
import onebit.internal.watch.TrackedFleet;
import onebit.internal.watch.TrialFacts;
import onebit.learn.Ending;
import onebit.learn.Settings;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Cause;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;

/** A trial's status as JSON, which the page and {@code gateway status --json} show, and as text. */
public final class Status {
    private static final int MOST_NAMED = 5;
    private static final Duration LEAST_DELAY = Duration.ofSeconds(1);

    private Status() {}

    /** Returns what a journal's last trial, if it has one, says while no gateway runs. */
    public static JsonObject stopped(Path journal) {
        AtomicReference<@Nullable TrialRecord> last = new AtomicReference<>();
        if (!Files.notExists(journal)) {
            Journal.read(journal, (record, entry) -> last.set(record));
        }
        TrialRecord trial = last.get();
        TrialPace pace = new TrialPace();
        pace.journalled(trial == null ? Duration.ZERO : trial.running());
        JsonObject json = trial == null
                ? of(null, pace, Findings.NONE, new TrialFacts(Map.of()))
                : of(
                        stored(trial),
                        pace,
                        new Findings(TrackedFleet.stored(journal, trial), trial.steady(), trial.checkRounds()),
                        new TrialFacts(trial.facts()));
        json.addProperty("running", false);
        json.addProperty("advice", trial == null ? null : trial.advice());
        if (trial == null || trial.ending() == null) {
            json.addProperty("phase", "stopped");
            json.addProperty(
                    "summary",
                    trial == null
                            ? "No gateway is running, and no trial has begun."
                            : "No gateway is running. Starting one resumes the trial.");
        }
        return json;
    }

    /** Returns a trial as its journal has it, which knows nothing of who is present. */
    public static TrialView stored(TrialRecord trial) {
        List<NodeId> ids = trial.charter().nodes();
        Ending ending = trial.ending();
        Settings settings = trial.charter().settings();
        double share = settings.algorithm().usesEpsilon() ? (double) trial.rounds() / settings.rounds() : 0;
        return new TrialView(
                trial.charter(),
                ending == null ? Phase.PAUSED : Phase.ENDED,
                null,
                trial.rounds(),
                ending != null && ending.answered() ? 1 : share,
                trial.voidRounds(),
                ending,
                Duration.ZERO,
                0,
                0,
                IntStream.range(0, ids.size())
                        .mapToObj(seat -> new TrialView.Node(
                                ids.get(seat),
                                false,
                                false,
                                Duration.ZERO,
                                "",
                                null,
                                trial.answers().get(seat)))
                        .toList());
    }

    /** Returns a status as lines for a terminal. */
    public static String text(JsonObject status) {
        List<String> lines = new ArrayList<>(List.of(headline(status)));
        boolean running = status.get("running").getAsBoolean();
        if (!status.get("learner").isJsonNull()) {
            lines.add(figures(status));
        }
        if (status.get("advice") instanceof JsonPrimitive advice) {
            lines.add(advice.getAsString());
        }
        lines.addAll(WelfareLines.of(status));
        if (status.get("track") instanceof JsonObject track) {
            lines.addAll(TrackLines.of(track));
        }
        if (status.get("world") instanceof JsonPrimitive world) {
            lines.add(world.getAsString());
        }
        List<JsonObject> nodes = status.getAsJsonArray("nodes").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
        int width = nodes.stream()
                .mapToInt(node -> node.get("id").getAsString().length())
                .max()
                .orElse(1);
        for (JsonObject node : nodes) {
            StringBuilder line = new StringBuilder(
                    String.format("  %-" + width + "s", node.get("id").getAsString()));
            if (running) {
                line.append(node.get("present").getAsBoolean() ? "  present" : "  away   ");
            }
            if (!node.get("latency_ms").isJsonNull()) {
                line.append(String.format(
                        Locale.ROOT, "  %7.1f ms", node.get("latency_ms").getAsDouble()));
            }
            if (node.get("agreed") instanceof JsonPrimitive agreed
                    && node.get("name").isJsonNull()) {
                line.append("  action ").append(agreed);
            }
            for (String key : List.of("name", "problem")) {
                if (!node.get(key).isJsonNull()) {
                    line.append("  ").append(node.get(key).getAsString());
                }
            }
            lines.add(line.toString().stripTrailing());
        }
        return lines.stream().map(Printable::of).collect(Collectors.joining(System.lineSeparator()));
    }

    /** Returns the phase and the sentence that explains it. */
    public static String headline(JsonObject status) {
        String phase = status.get("phase").getAsString();
        if (phase.equals(Phase.EXPLORING.label()) && status.get("track") instanceof JsonObject track) {
            phase = track.get("activity").getAsString();
        }
        return Printable.of(phase + ": " + status.get("summary").getAsString());
    }

    static JsonObject of(@Nullable TrialView view, TrialPace pace, Findings findings, TrialFacts facts) {
        TrackedFleet fleet = findings.fleet();
        Ending ending = view == null ? null : view.ending();
        Cause pause = view == null ? null : view.pause();
        List<String> late = view == null ? List.of() : holdingUp(view);
        JsonObject json = new JsonObject();
        json.addProperty("running", true);
        json.addProperty("phase", view == null ? "connecting" : view.phase().label());
        json.addProperty("summary", view == null ? "Waiting for the broker." : summary(view, late, fleet));
        json.addProperty(
                "learner", view == null ? null : view.charter().request().label());
        json.addProperty(
                "learner_played",
                view == null
                        ? null
                        : view.charter().request().played(view.charter().settings()));
        json.addProperty("pause", pause == null ? null : reason(pause));
        json.addProperty("ending", ending == null ? null : ending.label());
        json.addProperty("rounds", view == null ? 0 : view.rounds());
        json.addProperty("void_rounds", view == null ? 0 : view.voidRounds());
        json.addProperty("progress", view == null ? 0 : view.progress());
        json.addProperty("seconds", pace.seconds());
        json.addProperty("rounds_per_second", pace.roundsPerSecond());
        json.addProperty("seconds_left", pace.secondsLeft());
        json.addProperty("dropped_messages", view == null ? 0 : view.dropped());
        json.addProperty("stale_messages", view == null ? 0 : view.stale());
        json.addProperty("steady", findings.steady());
        json.addProperty("check_rounds", findings.checkRounds());
        json.addProperty(
                "world",
                view == null ? null : Verdict.of(view.charter().settings().algorithm(), ending, findings.steady()));
        json.add("track", fleet == null ? null : fleet.json(facts));
        (view == null ? AnswerWelfare.UNKNOWN : AnswerWelfare.of(view, findings, facts)).addTo(json);
        JsonArray holding = new JsonArray();
        late.forEach(holding::add);
        json.add("holding_up", holding);
        JsonArray nodes = new JsonArray();
        if (view != null) {
            for (TrialView.Node node : view.nodes()) {
                nodes.add(fleet == null ? node(node) : tracking(node, nodes.size(), fleet, facts, ending));
            }
        }
        json.add("nodes", nodes);
        return json;
    }

    /** Returns whether a round has been played or broken off, so that going on is to resume and not to start. */
    static boolean begun(TrialView view) {
        return view.rounds() > 0 || view.voidRounds() > 0;
    }

    /** Returns the summary while the fleet reads a setting for its welfare. */
    static String gauging(TrialView view) {
        return view.ending() != null
                ? "The rounds are over. The nodes hold the answer and read, to measure its welfare."
                : (view.pause() == null ? "" : "Held until you start it. ")
                        + "The nodes hold their safe actions and read, to measure that setting's welfare.";
    }

    /** Returns the nodes that the current step has awaited for much longer than a step usually takes. */
    static List<String> holdingUp(TrialView view) {
        Duration usual = view.nodes().stream()
                .map(TrialView.Node::latency)
                .max(Comparator.naturalOrder())
                .orElse(Duration.ZERO);
        boolean overdue = view.waiting().compareTo(LEAST_DELAY.plus(usual.multipliedBy(3))) > 0;
        return view.nodes().stream()
                .filter(node -> node.awaited() && (overdue || !node.present()))
                .map(node -> node.id().name())
                .toList();
    }

    private static JsonObject node(TrialView.Node node) {
        Message.Done answer = node.answer();
        Message.Done held = answer == null || answer.action() == Message.Done.NO_ACTION ? null : answer;
        JsonObject json = new JsonObject();
        json.addProperty("id", node.id().name());
        json.addProperty("present", node.present());
        json.addProperty(
                "latency_ms", node.latency().isZero() ? null : node.latency().toNanos() / 1e6);
        json.addProperty("bits", node.recentBits());
        json.addProperty("problem", node.problem());
        json.addProperty("action", held == null ? null : held.action());
        json.addProperty("name", held == null ? null : held.name());
        return json;
    }

    /** A tracking node commits to nothing before an end, and its last word may be of an action that is agreed no longer. */
    private static JsonObject tracking(
            TrialView.Node node, int seat, TrackedFleet fleet, TrialFacts facts, @Nullable Ending ending) {
        Integer agreed = fleet.agreed(seat);
        JsonObject json = node(node);
        json.addProperty("agreed", agreed);
        if (ending == null) {
            json.add("action", null);
            String named = TrackedFleet.name(node.answer(), agreed);
            json.addProperty("name", named != null ? named : facts.name(seat, agreed));
        }
        return json;
    }

    private static String reason(Cause pause) {
        return switch (pause) {
            case PAUSE_BY_OPERATOR -> "operator";
            case PAUSE_FOR_FAULTS -> "faults";
            case PAUSE_FOR_TWINS -> "twins";
            default -> "absence";
        };
    }

    private static String summary(TrialView view, List<String> late, @Nullable TrackedFleet fleet) {
        String waiting = late.isEmpty() ? "" : " Waiting for " + some(late) + ".";
        Ending ending = view.ending();
        Cause pause = view.pause();
        if (ending != null) {
            List<String> silent = view.nodes().stream()
                    .filter(node -> node.answer() == null)
                    .map(node -> node.id().name())
                    .toList();
            String lead = ending == Ending.NOTHING_ENDORSED || ending == Ending.NOTHING_FEASIBLE
                    ? "The trial is over: "
                    : "The trial ";
            String nodes = !silent.isEmpty()
                    ? "Not confirmed by " + some(silent) + "."
                    : ending.answered() ? "Every node holds its action." : "The nodes take their safe actions.";
            return lead + ending.description() + ". " + nodes;
        }
        if (pause == null) {
            String playing = fleet == null ? "Playing rounds." : TrackLines.summary(fleet);
            return (view.phase() == Phase.GATHERING ? "Calling the nodes." : playing) + waiting;
        }
        return switch (pause) {
                    case PAUSE_BY_OPERATOR -> begun(view) ? "Paused by the operator." : "Held until you start it.";
                    case PAUSE_FOR_FAULTS -> "One round after another is void. It will be tried again shortly.";
                    case PAUSE_FOR_TWINS -> "Two nodes have one id. Give each its own.";
                    default -> "Play goes on once every node is there.";
                }
                + waiting;
    }

    static String some(List<String> names) {
        return names.size() <= MOST_NAMED
                ? String.join(", ", names)
                : String.join(", ", names.subList(0, MOST_NAMED)) + " and " + (names.size() - MOST_NAMED) + " more";
    }

    private static String figures(JsonObject status) {
        String learner = status.get("learner").getAsString();
        if (status.get("learner_played") instanceof JsonPrimitive played
                && !played.getAsString().equals(learner)) {
            learner += " (" + played.getAsString() + ")";
        }
        String line = learner + ", " + status.get("rounds") + " rounds (" + status.get("void_rounds") + " void)";
        double progress = status.get("progress").getAsDouble();
        if (progress > 0) {
            line += ", " + (int) (100 * progress) + "% done";
        }
        if (!status.get("seconds_left").isJsonNull()) {
            long left = Math.round(status.get("seconds_left").getAsDouble());
            line += String.format(
                    Locale.ROOT,
                    ", %.1f a second, about %d:%02d:%02d left",
                    status.get("rounds_per_second").getAsDouble(),
                    left / 3600,
                    left / 60 % 60,
                    left % 60);
        }
        return line;
    }
}
