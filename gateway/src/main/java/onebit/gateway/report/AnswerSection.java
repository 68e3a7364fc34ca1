package onebit.gateway.report;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import onebit.internal.watch.AnswerWelfare;
import onebit.internal.watch.TrackedFleet;
import onebit.internal.watch.Valuation;
import onebit.learn.Ending;
import org.jspecify.annotations.Nullable;

/** What {@code answer.mustache} shows, with which a trial's report begins. An empty text is not shown. */
record AnswerSection(String title, String why, List<Held> actions, List<Worth> figures, String note, boolean doubtful) {
    /** A node's part of the answer. */
    record Held(String id, String action, boolean amiss) {}

    /** A setting's welfare, and what that rests on. */
    record Worth(String name, String value, String basis) {}

    static AnswerSection of(TrialReport trial) {
        Ending ending = trial.record.ending();
        TrackedFleet fleet = trial.fleet;
        AnswerWelfare welfare = trial.answerWelfare();
        boolean agreed =
                ending == null && fleet != null && fleet.view().status().agreed() != null;
        boolean answered = agreed || (ending != null && ending.answered());
        List<Worth> figures = new ArrayList<>();
        if (answered && (welfare.answer() != null || welfare.safe() != null)) {
            figures.add(worth(agreed ? "agreed setting" : "answer", welfare.answer()));
        }
        if (!figures.isEmpty() || welfare.safe() != null) {
            figures.add(worth("safe setting", welfare.safe()));
        }
        return new AnswerSection(
                title(trial, agreed, answered),
                answered ? "" : why(trial),
                IntStream.range(0, answered ? trial.nodes().size() : 0)
                        .mapToObj(seat -> held(trial, seat))
                        .toList(),
                figures,
                Objects.toString(welfare.note(), ""),
                welfare.doubtful());
    }

    boolean answered() {
        return !actions.isEmpty();
    }

    boolean valued() {
        return !figures.isEmpty();
    }

    private static String title(TrialReport trial, boolean agreed, boolean answered) {
        if (agreed) {
            return trial.replaced ? "Last agreed setting" : "Agreed setting";
        }
        return answered ? "Answer" : trial.record.ending() == null && !trial.replaced ? "No answer yet" : "No answer";
    }

    private static String why(TrialReport trial) {
        if (trial.replaced) {
            return "Trial " + (trial.number + 1) + " took its place. The log says why.";
        }
        Ending ending = trial.record.ending();
        return ending != null
                ? Objects.requireNonNullElse(
                        trial.record.advice(), "The trial was aborted. Only a new one can find an answer.")
                : (trial.tracks() ? "The fleet has not agreed on a setting." : "The trial has not ended.")
                        + " If no gateway is running, start one again to go on with it.";
    }

    private static Held held(TrialReport trial, int seat) {
        String id = trial.nodes().get(seat).name();
        TrackedFleet fleet = trial.fleet;
        if (fleet == null) {
            return new Held(
                    id,
                    trial.name(seat).orElse("not confirmed"),
                    trial.name(seat).isEmpty());
        }
        Integer agreed = trial.agreed(seat);
        return new Held(
                id,
                trial.name(seat).orElse(agreed == null ? "safe action" : "action " + agreed),
                !fleet.troubles(seat).isEmpty());
    }

    private static Worth worth(String name, @Nullable Valuation figure) {
        if (figure == null) {
            return new Worth(name, "not known", "");
        }
        Instant time = figure.time();
        return new Worth(name, figure.figure(), figure.basis() + (time == null ? "" : ", at " + ReportPage.date(time)));
    }
}
