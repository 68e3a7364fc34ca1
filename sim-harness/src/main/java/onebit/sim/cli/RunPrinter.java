package onebit.sim.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import onebit.cli.Commands;
import onebit.config.Quantities;
import onebit.config.RunFailedException;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Settings;
import onebit.sim.engine.Outcome;
import onebit.sim.engine.Problems;
import onebit.sim.game.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Prints runs as they end, as text or JSON, then a summary, and gives the exit code. */
final class RunPrinter {
    private final Problems problems;
    private final Settings settings;
    private final RunOptions options;
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean equilibrium;
    private long printed;
    private long answered;
    private long exact;
    private boolean enumerable;
    private double meanWelfare;
    private double meanRounds;

    RunPrinter(Problems problems, Settings settings, RunOptions options, CommandLine command) {
        this.problems = problems;
        this.settings = settings;
        this.options = options;
        out = command.getOut();
        err = command.getErr();
        equilibrium = settings.algorithm() == Algorithm.SBC_PE_EQUILIBRIUM;
    }

    /** Judges a run against its game. Unlike the rest of this class, it may be called on any thread. */
    Verdict judge(Problem problem, long seed, Outcome outcome) {
        return Verdict.of(problems, problem, settings.algorithm(), seed, outcome);
    }

    /** Judges and prints the run with this seed. */
    void print(long seed, Outcome outcome) {
        print(judge(problems.problem(seed), seed, outcome));
    }

    void print(Verdict run) {
        printed++;
        enumerable = run.enumerable();
        exact += run.exact() ? 1 : 0;
        meanRounds += ((double) run.outcome().rounds() - meanRounds) / (double) printed;
        if (run.welfare().isPresent()) {
            answered++;
            meanWelfare += (run.welfare().getAsDouble() - meanWelfare) / (double) answered;
        }
        if (options.json()) {
            out.println(Commands.json(json(run)));
            if (options.runs() == 1 && run.welfare().isEmpty()) {
                err.println("onebit: " + ending(run) + ".");
            }
        } else if (options.runs() > 1) {
            out.println("seed " + run.seed() + ": " + Words.count(run.outcome().rounds(), "round") + ", "
                    + (run.welfare().isPresent() ? "welfare " + welfare(run) : ending(run)));
        } else {
            printWhole(run);
        }
        if (out.checkError()) {
            throw new RunFailedException("standard output cannot be written to, so the runs were stopped.");
        }
    }

    /** Prints the summary of several runs, and returns the exit code. */
    int finish() {
        if (options.runs() == 1) {
            return answered == 1 ? Commands.DONE : Commands.NO_ANSWER;
        }
        String summary = Words.count(printed, "run") + " of "
                + settings.algorithm().label() + ": "
                + (enumerable ? Words.percent((double) exact / (double) printed) + " on " + target() + ", " : "")
                + (printed - answered) + " without an answer"
                + (answered > 0 ? ", mean welfare " + Quantities.number(meanWelfare) : "")
                + ", mean rounds " + Quantities.number(meanRounds) + ".";
        (options.json() ? err : out).println(summary);
        return Commands.DONE;
    }

    private void printWhole(Verdict run) {
        out.println(settings.algorithm().label() + ", seed " + run.seed() + ", "
                + (settings.algorithm().usesEpsilon() ? "epsilon " + Quantities.number(settings.epsilon()) + ", " : "")
                + Words.count(run.outcome().rounds(), "round") + ": " + ending(run) + ".");
        if (run.welfare().isEmpty()) {
            return;
        }
        List<List<Long>> counters = run.outcome().counters();
        Columns table = new Columns("agent", "action", "utility", counters.isEmpty() ? "" : "counters");
        for (int agent = 0; agent < run.parts().size(); agent++) {
            Verdict.Part part = run.parts().get(agent);
            table.add(
                    part.agent(),
                    part.action(),
                    Quantities.number(part.utility()),
                    counters.isEmpty()
                            ? ""
                            : counters.get(agent).stream().map(String::valueOf).collect(Collectors.joining(" ")));
        }
        table.print(out);
        out.println("Welfare " + welfare(run) + ".");
    }

    private String ending(Verdict run) {
        Ending ending = run.outcome().ending();
        return equilibrium && ending == Ending.NOTHING_ENDORSED
                ? "found no pure equilibrium: " + ending.description()
                : ending.description();
    }

    private String welfare(Verdict run) {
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

    private JsonObject json(Verdict run) {
        Outcome outcome = run.outcome();
        JsonObject object = new JsonObject();
        object.addProperty("learner", settings.algorithm().label());
        object.addProperty("seed", run.seed());
        if (settings.algorithm().usesEpsilon()) {
            object.addProperty("epsilon", settings.epsilon());
        }
        object.addProperty("rounds", outcome.rounds());
        object.addProperty("ending", outcome.ending().label());
        object.add("action", outcome.action() == null ? JsonNull.INSTANCE : array(outcome.action()));
        object.addProperty("welfare", orNull(run.welfare()));
        object.addProperty("optimum", orNull(run.optimum()));
        if (equilibrium) {
            object.addProperty("best_equilibrium", orNull(run.target()));
        }
        object.addProperty("exact", run.enumerable() ? Boolean.valueOf(run.exact()) : null);
        if (settings.algorithm().usesEpsilon()) {
            JsonArray counters = new JsonArray();
            outcome.counters().forEach(own -> counters.add(array(own)));
            object.add("counters", counters);
        }
        return object;
    }

    private static JsonArray array(List<? extends Number> numbers) {
        JsonArray array = new JsonArray();
        numbers.forEach(array::add);
        return array;
    }

    /** Returns a value for JSON, which has no infinities. */
    static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() && Double.isFinite(value.getAsDouble()) ? Double.valueOf(value.getAsDouble()) : null;
    }
}
