package onebit.internal.command.sim;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalDouble;
import onebit.config.Quantities;
import onebit.internal.day.DayResult;
import onebit.internal.day.DayRuns;
import onebit.internal.day.WelfareMean;
import onebit.internal.rehearsal.Yardsticks;
import onebit.internal.text.JsonNumbers;
import onebit.internal.text.TextTable;
import onebit.internal.world.WorldAgent;
import onebit.sim.engine.RunVerdict;

/** What is printed of a fleet's run beyond what every run has: its own names, and the safe setting beside the answer. */
public final class RehearsalPrinter implements RunDetails {
    private final DayResult run;
    private final WelfareMean.Summary welfare;
    private final DayRuns.Judged judged;
    private final Yardsticks beside;
    private final boolean timed;

    /** A {@code timed} run had a duration, and so has means over it. */
    public RehearsalPrinter(DayRuns.Judged judged, Yardsticks beside, boolean timed) {
        this.judged = judged;
        this.beside = beside;
        this.timed = timed;
        run = judged.run();
        welfare = run.tally().welfare();
    }

    @Override
    public void printAnswer(PrintWriter out) {
        List<Integer> action = run.action();
        if (action != null) {
            TextTable table = new TextTable("node", "action", "reading", "utility");
            for (int seat = 0; seat < action.size(); seat++) {
                WorldAgent node = run.agents().get(seat);
                double utility = beside.utilities().get(seat);
                table.add(
                        node.name(),
                        node.actions().get(action.get(seat)),
                        number(beside.readings().get(seat)),
                        number(utility) + (utility <= node.preferences().threshold() ? ", under its threshold" : ""));
            }
            table.print(out);
        }
        out.println(brief());
        if (timed && welfare.truthful()) {
            out.println("Holding the safe setting throughout: mean welfare " + number(beside.safeMean()) + ".");
        }
    }

    @Override
    public String brief() {
        String when = beside.daylit() ? " at the end" : welfare.truthful() ? "" : " as read at the end";
        String safe = number(beside.safeWelfare()) + (welfare.truthful() ? "" : " as read at the start");
        return (run.action() == null
                        ? "The fleet stays on its safe setting, of welfare " + safe
                        : "Welfare " + number(welfare.last()) + when + ", against the safe setting's " + safe)
                + ". " + optimumWords();
    }

    @Override
    public void addTo(JsonObject object) {
        List<Integer> action = run.action();
        JsonArray nodes = new JsonArray();
        for (int seat = 0; seat < run.agents().size(); seat++) {
            WorldAgent own = run.agents().get(seat);
            JsonObject node = new JsonObject();
            node.addProperty("id", own.name());
            node.addProperty("action", action == null ? null : own.actions().get(action.get(seat)));
            node.addProperty("safe", own.actions().get(own.safeAction()));
            node.addProperty("reading", JsonNumbers.orNull(beside.readings().get(seat)));
            node.addProperty("utility", JsonNumbers.orNull(beside.utilities().get(seat)));
            nodes.add(node);
        }
        object.add("nodes", nodes);
        object.addProperty("welfare", action == null ? null : JsonNumbers.orNull(welfare.last()));
        object.addProperty("mean_welfare", JsonNumbers.orNull(welfare.mean()));
        object.addProperty("optimum", JsonNumbers.orNull(optimum()));
        object.addProperty("safe_welfare", JsonNumbers.orNull(beside.safeWelfare()));
        object.addProperty("safe_mean_welfare", JsonNumbers.orNull(beside.safeMean()));
        object.addProperty("truth", welfare.truthful());
    }

    private OptionalDouble optimum() {
        return judged.verdict() == null
                ? beside.optimumAtEnd()
                : judged.verdict().optimum();
    }

    private String optimumWords() {
        RunVerdict verdict = judged.verdict();
        if (verdict != null && verdict.exact()) {
            return "That is the optimum.";
        }
        if (optimum().isPresent()) {
            return "The optimum " + (beside.daylit() ? "then " : "") + "is "
                    + number(optimum().getAsDouble()) + ".";
        }
        return verdict != null && verdict.enumerable() ? "No setting meets every threshold." : "No optimum is known.";
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "unknown" : Quantities.number(value);
    }
}
