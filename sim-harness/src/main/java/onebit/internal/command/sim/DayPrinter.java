package onebit.internal.command.sim;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import onebit.cli.Commands;
import onebit.config.Quantities;
import onebit.internal.day.Briefing;
import onebit.internal.day.DayResult;
import onebit.internal.day.DayRuns;
import onebit.internal.day.DayWatcher;
import onebit.internal.day.Schedule;
import onebit.internal.day.Timeline;
import onebit.internal.day.WelfareMean;
import onebit.internal.text.JsonNumbers;
import onebit.internal.text.NumberWords;
import onebit.internal.text.TextTable;
import onebit.internal.world.WorldAgent;
import onebit.learn.Settings;
import onebit.sim.engine.RunVerdict;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Prints runs in simulated time as they end, as text or JSON, then a summary, and gives the exit code. */
public final class DayPrinter {
    private final Briefing briefing;
    private final Settings settings;
    private final Schedule schedule;
    private final long runs;
    private final boolean json;
    private final PrintWriter out;
    private final PrintWriter err;
    private final AdvicePrinter advice;
    private long answered;
    private long unsteady;
    private double moves;

    public DayPrinter(Briefing briefing, Schedule schedule, long runs, boolean json, CommandLine command) {
        this.briefing = briefing;
        settings = briefing.settings();
        this.schedule = schedule;
        this.runs = runs;
        this.json = json;
        out = command.getOut();
        err = command.getErr();
        advice = new AdvicePrinter(briefing, runs, json ? err : out);
    }

    /** Returns the watcher of a run, which tells what happens if that run is to be printed whole. */
    public DayWatcher watcher(List<WorldAgent> agents) {
        return json || runs > 1 ? DayWatcher.NONE : new DayDiary(agents, schedule.relearn(), out);
    }

    public void print(DayRuns.Judged judged) {
        print(judged, null);
    }

    /** Prints a run with a command's own account of its answer, if there is one. */
    public void print(DayRuns.Judged judged, @Nullable RunDetails details) {
        DayResult run = judged.run();
        answered += run.action() == null ? 0 : 1;
        unsteady += Boolean.FALSE.equals(run.counts().steady()) ? 1 : 0;
        moves += (double) run.tally().moves();
        if (json) {
            JsonObject object = json(judged);
            if (details != null) {
                details.addTo(object);
            }
            out.println(Commands.json(object));
            if (runs == 1 && run.action() == null) {
                err.println("onebit: " + run.description() + ".");
            } else if (runs == 1 && unsteady > 0) {
                err.println("onebit: warning: " + RunWords.counts(run.counts()));
            } else if (run.impaired()) {
                err.println("onebit: warning: seed " + run.seed() + ": " + run.description() + ".");
            }
        } else if (runs > 1) {
            out.println("seed " + run.seed() + ": " + NumberWords.count(run.rounds(), "round") + ", "
                    + run.description() + ". " + (details == null ? "" : details.brief() + " ") + mean(judged)
                    + RunWords.counts(run.counts()));
        } else {
            printWhole(judged, details);
        }
        advice.after(run.seed(), run.outcome().ending());
        RunWords.requireWritten(out);
    }

    /** Prints the summary of several runs, and returns the exit code. */
    public int finish() {
        if (runs == 1) {
            return answered == 1 ? Commands.DONE : Commands.NO_ANSWER;
        }
        (json ? err : out)
                .println(NumberWords.count(runs, "run") + " of "
                        + briefing.title() + ": " + (runs - answered) + " without an answer, "
                        + (settings.algorithm().ends() ? unsteady + " in a world that moved, " : "") + "mean moves "
                        + Quantities.number(moves / (double) runs) + ".");
        advice.afterAll();
        return Commands.DONE;
    }

    private void printWhole(DayRuns.Judged judged, @Nullable RunDetails details) {
        DayResult run = judged.run();
        out.println(briefing.title() + ", seed " + run.seed() + ", "
                + (settings.algorithm().usesEpsilon() ? "epsilon " + Quantities.number(settings.epsilon()) + ", " : "")
                + NumberWords.count(run.rounds(), "round") + " in "
                + RunWords.clock(run.tally().seconds()) + ": " + run.description() + ".");
        List<Integer> action = run.action();
        if (details != null) {
            details.printAnswer(out);
        } else if (action != null) {
            TextTable table = new TextTable("agent", "action", "utility read");
            for (int agent = 0; agent < action.size(); agent++) {
                WorldAgent own = run.agents().get(agent);
                double utility = run.tally().welfare().utilities().get(agent);
                table.add(
                        own.name(),
                        own.actions().get(action.get(agent)),
                        number(utility) + (utility <= own.preferences().threshold() ? ", under its threshold" : ""));
            }
            table.print(out);
            out.println(last(judged));
        }
        out.println(mean(judged) + RunWords.counts(run.counts()));
        DayResult selfish = judged.selfish();
        if (selfish != null) {
            out.println("Selfish play in the same world: mean welfare " + mean(selfish.tally()) + ", "
                    + NumberWords.count(selfish.tally().moves(), "move") + ".");
        } else if (!settings.algorithm().ends() && details == null) {
            out.println("'onebit compare' shows selfish play in this world.");
        }
    }

    private static String last(DayRuns.Judged judged) {
        WelfareMean.Summary welfare = judged.run().tally().welfare();
        RunVerdict verdict = judged.verdict();
        String last = "Welfare " + number(welfare.last()) + " at the end" + (welfare.truthful() ? "" : ", as read");
        if (verdict == null || verdict.optimum().isEmpty()) {
            return last + ".";
        }
        return last + "; the optimum is " + number(verdict.optimum().getAsDouble()) + ".";
    }

    private String mean(DayRuns.Judged judged) {
        return schedule.duration() == null
                ? ""
                : "Mean welfare " + mean(judged.run().tally()) + ". ";
    }

    private static String mean(Timeline.Tally tally) {
        WelfareMean.Summary welfare = tally.welfare();
        return number(welfare.mean())
                + (welfare.truthful() ? "" : " as read")
                + (welfare.underThreshold() > 0
                        ? ", with an agent under its threshold " + NumberWords.percent(welfare.underThreshold())
                                + " of the time"
                        : "");
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "unknown" : Quantities.number(value);
    }

    private JsonObject json(DayRuns.Judged judged) {
        DayResult run = judged.run();
        WelfareMean.Summary welfare = run.tally().welfare();
        JsonObject object = RunJson.of(briefing, run.seed(), run.outcome(), judged.verdict(), run.counts());
        object.addProperty("ending", run.ending());
        object.addProperty("welfare", run.action() == null ? null : JsonNumbers.orNull(welfare.lastTruth()));
        object.addProperty("seconds", run.tally().seconds());
        object.addProperty("mean_welfare", welfare.truthful() ? JsonNumbers.orNull(welfare.mean()) : null);
        if (run.trials() != null) {
            object.addProperty("trials", run.trials().begun());
        } else {
            DayResult selfish = judged.selfish();
            object.addProperty(
                    "selfish_welfare",
                    selfish == null
                            ? null
                            : JsonNumbers.orNull(selfish.tally().welfare().mean()));
        }
        return object;
    }
}
