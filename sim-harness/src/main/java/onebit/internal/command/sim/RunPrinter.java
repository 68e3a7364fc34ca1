package onebit.internal.command.sim;

import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import onebit.cli.Commands;
import onebit.config.Quantities;
import onebit.internal.day.Briefing;
import onebit.internal.day.RunCounts;
import onebit.internal.text.NumberWords;
import onebit.internal.text.TextTable;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Settings;
import onebit.sim.engine.RunTally;
import onebit.sim.engine.RunVerdict;
import picocli.CommandLine;

/** Prints runs as they end, as text or JSON, then a summary, and gives the exit code. */
public final class RunPrinter {
    private final Briefing briefing;
    private final Settings settings;
    private final long runs;
    private final boolean json;
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean equilibrium;
    private final AdvicePrinter advice;
    private final RunTally tally = new RunTally();

    /** Makes a printer for as many runs as will follow: a single one is printed whole, and several a line each. */
    public RunPrinter(Briefing briefing, long runs, boolean json, CommandLine command) {
        this.briefing = briefing;
        settings = briefing.settings();
        this.runs = runs;
        this.json = json;
        out = command.getOut();
        err = command.getErr();
        advice = new AdvicePrinter(briefing, runs, json ? err : out);
        equilibrium = settings.algorithm() == Algorithm.SBC_PE_EQUILIBRIUM;
    }

    public void print(RunVerdict run, RunCounts counts) {
        tally.add(run);
        if (json) {
            out.println(Commands.json(RunJson.of(briefing, run.seed(), run.outcome(), run, counts)));
            if (runs == 1 && run.welfare().isEmpty()) {
                err.println("onebit: " + ending(run) + ".");
            }
        } else if (runs > 1) {
            out.println("seed " + run.seed() + ": "
                    + NumberWords.count(run.outcome().rounds(), "round") + ", "
                    + (run.welfare().isPresent() ? "welfare " + welfare(run) : ending(run)));
        } else {
            printWhole(run);
        }
        advice.after(run.seed(), run.outcome().ending());
        if (Boolean.FALSE.equals(counts.steady())) {
            err.println("onebit: warning: seed " + run.seed() + ": " + RunWords.counts(counts));
        }
        RunWords.requireWritten(out);
    }

    /** Prints the summary of several runs, and returns the exit code. */
    public int finish() {
        if (runs == 1) {
            return tally.answered() == 1 ? Commands.DONE : Commands.NO_ANSWER;
        }
        OptionalDouble exact = tally.exactShare();
        OptionalDouble welfare = tally.meanWelfare();
        String summary = NumberWords.count(tally.runs(), "run") + " of "
                + briefing.title() + ": "
                + (exact.isPresent() ? NumberWords.percent(exact.getAsDouble()) + " on " + target() + ", " : "")
                + (tally.runs() - tally.answered()) + " without an answer"
                + (welfare.isPresent() ? ", mean welfare " + Quantities.number(welfare.getAsDouble()) : "")
                + ", mean rounds " + Quantities.number(tally.meanRounds()) + ".";
        (json ? err : out).println(summary);
        advice.afterAll();
        return Commands.DONE;
    }

    private void printWhole(RunVerdict run) {
        out.println(briefing.title() + ", seed " + run.seed() + ", "
                + (settings.algorithm().usesEpsilon() ? "epsilon " + Quantities.number(settings.epsilon()) + ", " : "")
                + NumberWords.count(run.outcome().rounds(), "round") + ": " + ending(run) + ".");
        if (run.welfare().isEmpty()) {
            return;
        }
        List<List<Long>> counters = run.outcome().counters();
        TextTable table = new TextTable("agent", "action", "utility", counters.isEmpty() ? "" : "counters");
        for (int agent = 0; agent < run.answers().size(); agent++) {
            RunVerdict.AgentAnswer answer = run.answers().get(agent);
            table.add(
                    answer.agent(),
                    answer.action(),
                    Quantities.number(answer.utility()),
                    counters.isEmpty()
                            ? ""
                            : counters.get(agent).stream().map(String::valueOf).collect(Collectors.joining(" ")));
        }
        table.print(out);
        out.println("Welfare " + welfare(run) + ".");
    }

    private String ending(RunVerdict run) {
        Ending ending = run.outcome().ending();
        return equilibrium && ending == Ending.NOTHING_ENDORSED
                ? "found no pure equilibrium: " + ending.description()
                : ending.description();
    }

    private String welfare(RunVerdict run) {
        String welfare = Quantities.number(run.welfare().orElseThrow());
        if (run.exact()) {
            return welfare + ", " + target();
        }
        String said = run.feasible() ? welfare : welfare + ", but an agent is not above its threshold";
        if (run.target().isPresent()) {
            return said + "; " + target() + " is "
                    + Quantities.number(run.target().getAsDouble());
        }
        return run.enumerable() ? said : said + "; the game is too large to enumerate";
    }

    private String target() {
        return equilibrium ? "the best pure equilibrium" : "the optimum";
    }
}
