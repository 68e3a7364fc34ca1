package onebit.gateway;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Map;
import java.util.Objects;
import onebit.gateway.journal.TrialRecord;
import onebit.internal.learn.steady.Verdict;
import onebit.learn.Ending;
import onebit.protocol.Message;
import onebit.protocol.gateway.Charter;
import org.jspecify.annotations.Nullable;

/**
 * How a trial ended, as its journal has it.
 *
 * @param charter what it was
 * @param ending how it ended
 * @param rounds the rounds that stand
 * @param voidRounds the rounds that were broken off or taken back
 * @param answers the nodes' answers to the end, by seat
 * @param steady false if the world moved during the trial, true if it held still, and null if that is not known
 * @param checkRounds the rounds spent on finding that out, which are not among {@code rounds}
 * @param advice why there is no answer and what to do about it, or null if there is one or the trial was aborted
 */
public record TrialResult(
        Charter charter,
        Ending ending,
        long rounds,
        long voidRounds,
        Map<Integer, Message.Done> answers,
        @Nullable Boolean steady,
        long checkRounds,
        @Nullable String advice) {

    /** Makes a result without advice. */
    public TrialResult(
            Charter charter,
            Ending ending,
            long rounds,
            long voidRounds,
            Map<Integer, Message.Done> answers,
            @Nullable Boolean steady,
            long checkRounds) {
        this(charter, ending, rounds, voidRounds, answers, steady, checkRounds, null);
    }

    /** Makes the result of a trial that did not look whether its world moved. */
    public TrialResult(
            Charter charter, Ending ending, long rounds, long voidRounds, Map<Integer, Message.Done> answers) {
        this(charter, ending, rounds, voidRounds, answers, null, 0);
    }

    /** Returns the result of a trial that has ended. */
    public static TrialResult of(TrialRecord trial) {
        Ending ending = Objects.requireNonNull(trial.ending(), "the trial has not ended");
        return new TrialResult(
                trial.charter(),
                ending,
                trial.rounds(),
                trial.voidRounds(),
                Map.copyOf(trial.answers()),
                trial.steady(),
                trial.checkRounds(),
                trial.advice());
    }

    /** Returns whether there is an answer and every node has said that it holds it. */
    public boolean committed() {
        return ending.answered() && answers.size() == charter.nodes().size();
    }

    /** Returns the result as one JSON object. */
    public JsonObject json() {
        JsonArray nodes = new JsonArray();
        JsonArray action = new JsonArray();
        JsonArray names = new JsonArray();
        for (int seat = 0; seat < charter.nodes().size(); seat++) {
            Message.Done answer = answers.get(seat);
            nodes.add(charter.nodes().get(seat).name());
            action.add(answer == null ? null : answer.action());
            names.add(answer == null ? null : answer.name());
        }
        JsonObject json = new JsonObject();
        json.addProperty("learner", charter.request().label());
        json.addProperty("learner_played", played());
        json.addProperty("ending", ending.label());
        json.addProperty("rounds", rounds);
        json.addProperty("void_rounds", voidRounds);
        json.add("nodes", nodes);
        json.add("action", ending.answered() ? action : null);
        json.add("names", ending.answered() ? names : null);
        json.addProperty("steady", steady);
        json.addProperty("check_rounds", checkRounds);
        json.addProperty("advice", advice);
        return json;
    }

    /** Returns the result as lines for a terminal. */
    public String text() {
        String world = Verdict.of(charter.settings().algorithm(), ending, steady);
        return world == null || (steady == null && checkRounds == 0)
                ? answer()
                : answer() + System.lineSeparator() + world;
    }

    /** Returns null if the trial was aborted before {@code auto} had chosen. */
    private @Nullable String played() {
        return charter.request().played(charter.settings());
    }

    private String answer() {
        StringBuilder text = new StringBuilder(charter.request().title(charter.settings()) + " after " + rounds
                + " rounds (" + voidRounds + " void): " + ending.description());
        if (!ending.answered()) {
            return text + ". The nodes take their safe actions."
                    + (advice == null ? "" : System.lineSeparator() + advice);
        }
        int width = charter.nodes().stream()
                .mapToInt(id -> id.name().length())
                .max()
                .orElse(1);
        for (int seat = 0; seat < charter.nodes().size(); seat++) {
            Message.Done answer = answers.get(seat);
            text.append(String.format(
                    "%n  %-" + width + "s  %s",
                    charter.nodes().get(seat),
                    answer == null ? "(not confirmed)" : answer.name()));
        }
        return text.toString();
    }
}
