package onebit.internal.watch;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import onebit.config.Quantities;
import onebit.internal.watch.TrialFacts.Source;
import onebit.learn.Ending;
import onebit.protocol.Message;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;

/**
 * The welfare of a trial's answer beside that of its safe setting, as the page, the status and the report give them.
 *
 * @param answer the figure of the answer, which under {@code track} is the agreed setting
 * @param safe the figure of the safe setting
 * @param note how they compare, or why one is not known and how to get it; null while there is no answer
 * @param doubtful whether the answer has not been shown to be as good as the safe setting
 */
public record AnswerWelfare(
        @Nullable Valuation answer,
        @Nullable Valuation safe,
        @Nullable String note,
        boolean doubtful) {
    public static final AnswerWelfare UNKNOWN = new AnswerWelfare(null, null, null, false);

    private static final Duration FAR_APART = Duration.ofMinutes(10);

    /** Compares the figures of a trial as it stands. */
    public static AnswerWelfare of(TrialView view, Findings findings, TrialFacts facts) {
        List<Integer> setting = setting(view, findings.fleet());
        Valuation safe = facts.safe();
        Valuation answer = facts.answer(setting);
        if (setting == null) {
            return new AnswerWelfare(null, safe, null, false);
        }
        String subject = findings.fleet() == null ? "answer" : "agreed setting";
        if (answer == null || safe == null) {
            return new AnswerWelfare(
                    answer, safe, whyUnknown(answer == null, safe == null, findings.fleet(), facts.source()), false);
        }
        boolean equal = answer.figure().equals(safe.figure());
        boolean overlap = answer.lowest() <= safe.highest() && safe.lowest() <= answer.highest();
        double gain = answer.welfare() - safe.welfare();
        String note = equal
                ? "The " + subject + " is worth as much as the safe setting."
                : "The " + subject + " is " + Quantities.number(Math.abs(gain)) + (gain > 0 ? " better" : " worse")
                        + " than the safe setting" + (overlap ? ", which is within the scatter of the readings." : ".");
        if (Boolean.FALSE.equals(findings.steady()) && answer.time() != null) {
            note += " The world moved between the two figures, so not all of that is the answer's doing.";
        } else if (apart(answer, safe).compareTo(FAR_APART) > 0) {
            long minutes = apart(answer, safe).toMinutes();
            note += " The figures are " + (minutes < 120 ? minutes + " minutes" : minutes / 60 + " hours")
                    + " apart, and the world may have changed in between.";
        }
        return new AnswerWelfare(answer, safe, note, !equal && (gain < 0 || overlap));
    }

    /** Returns the agreed setting of a fleet that tracks, or an answer that all have confirmed, or else null. */
    public static @Nullable List<Integer> setting(TrialView view, @Nullable TrackedFleet fleet) {
        Ending ending = view.ending();
        if (ending == null) {
            return fleet == null ? null : fleet.view().status().agreed();
        }
        List<Integer> confirmed = view.nodes().stream()
                .map(TrialView.Node::answer)
                .filter(Objects::nonNull)
                .map(Message.Done::action)
                .toList();
        return ending.answered() && confirmed.size() == view.nodes().size() ? confirmed : null;
    }

    /** Adds its keys to a status, or to a trial of the report. */
    public void addTo(JsonObject json) {
        json.addProperty("answer_welfare", answer == null ? null : answer.welfare());
        json.addProperty("safe_welfare", safe == null ? null : safe.welfare());
        json.add("answer_basis", answer == null ? null : answer.json());
        json.add("safe_basis", safe == null ? null : safe.json());
        json.addProperty("welfare_note", note);
    }

    private static String whyUnknown(boolean noAnswer, boolean noSafe, @Nullable TrackedFleet fleet, Source source) {
        if (source == Source.NONE && (noAnswer || fleet == null)) {
            return "Welfare is not measured, since the gateway hears only bits. To see it in the next trial, set"
                    + " telemetry = true on every node, and upgrade any of an earlier release.";
        }
        List<String> sentences = new ArrayList<>();
        if (source == Source.SIMULATION) {
            if (noAnswer) {
                sentences.add("The world's program has not been asked about this setting, or a reading failed.");
            }
            if (noSafe) {
                sentences.add("The world's program is asked only about what the fleet plays, and gave no figure for the"
                        + " safe setting. Send it that request yourself to compare.");
            }
            return String.join(" ", sentences);
        }
        if (noAnswer && fleet != null) {
            sentences.add(
                    fleet.view().status().away().isEmpty()
                            ? "The agreed setting's welfare is known once every node has read under it."
                            : "The agreed setting's welfare is not known while a node is away.");
        } else if (noAnswer) {
            sentences.add("The answer's readings failed or were broken off. A new trial measures them again.");
        }
        if (noSafe) {
            sentences.add(
                    "The safe setting was not read before the first round. A new trial, with telemetry = true on every node, reads it.");
        }
        return String.join(" ", sentences);
    }

    private static Duration apart(Valuation one, Valuation other) {
        Instant first = one.time();
        Instant second = other.time();
        if (first != null && second != null) {
            return Duration.between(first, second).abs();
        }
        Long from = one.simulatedSeconds();
        Long to = other.simulatedSeconds();
        return from == null || to == null ? Duration.ZERO : Duration.ofSeconds(Math.abs(to - from));
    }
}
