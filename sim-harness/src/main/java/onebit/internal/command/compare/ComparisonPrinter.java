package onebit.internal.command.compare;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import onebit.cli.Commands;
import onebit.config.Quantities;
import onebit.internal.day.DayComparison;
import onebit.internal.day.Schedule;
import onebit.internal.text.JsonNumbers;
import onebit.internal.text.NumberWords;
import onebit.internal.text.TextTable;
import onebit.sim.compare.Choice;
import onebit.sim.compare.Comparison;
import onebit.sim.compare.Estimate;
import onebit.sim.compare.Measure;
import onebit.sim.compare.Standing;

/** Prints a comparison for people or as JSON. */
final class ComparisonPrinter {
    private final Comparison comparison;
    private final PrintWriter out;

    ComparisonPrinter(Comparison comparison, PrintWriter out) {
        this.comparison = comparison;
        this.out = out;
    }

    void text(boolean gamesVary) {
        out.println(NumberWords.count(comparison.runs(), "run") + " from seed " + comparison.firstSeed()
                + ", each with a budget of " + NumberWords.count(comparison.budget(), "round")
                + ". Means with 95% confidence intervals.");
        out.println(reference(gamesVary));
        table();
        notes("Parameters, chosen on other seeds:");
    }

    void text(DayComparison day, Schedule schedule) {
        double seconds = (double) Objects.requireNonNull(schedule.duration()).toNanos() / 1e9;
        out.println(NumberWords.count(comparison.runs(), "run") + " from seed " + comparison.firstSeed() + ", each of "
                + NumberWords.time(Math.log(seconds)) + ", with " + NumberWords.count(comparison.budget(), "round")
                + " for a one-shot trial. Means with 95% confidence intervals.");
        out.println("No optimum is known, so regret is against each seed's best mean welfare."
                + (day.truthful() ? "" : " The world does not tell its welfare, so that is as the agents read it."));
        table();
        out.println();
        out.println("Over the whole time:");
        TextTable table = new TextTable("learner", "mean welfare", "under threshold", "moves");
        day.overTime()
                .forEach((learner, own) -> table.add(
                        learner,
                        own.welfare().map(ComparisonPrinter::mean).orElse("-"),
                        own.underThreshold()
                                .map(share -> NumberWords.percent(share.mean()))
                                .orElse("-"),
                        own.moves().map(ComparisonPrinter::mean).orElse("-")));
        table.print(out);
        notes("Parameters, chosen so that an answer is likely:");
    }

    private void table() {
        out.println();
        TextTable table = new TextTable(row("learner", Measure::label));
        for (Standing standing : comparison.standings()) {
            if (standing.leftOut() == null) {
                table.add(row(
                        standing.learner(),
                        measure -> standing.estimate(measure)
                                .map(value -> measure.share() ? share(value) : mean(value))
                                .orElse("-")));
            }
        }
        table.print(out);
    }

    private void notes(String chosen) {
        List<String> choices = new ArrayList<>();
        List<String> leftOut = new ArrayList<>();
        for (Standing standing : comparison.standings()) {
            String reason = standing.leftOut();
            Choice choice = standing.choice();
            if (reason != null) {
                leftOut.add(reason.startsWith(standing.learner()) ? reason : standing.learner() + ": " + reason);
            } else if (!choice.parameters().isEmpty()) {
                choices.add(standing.learner() + ": " + choice.describe()
                        + (choice.swept() > 1 ? " (best of " + choice.swept() + ")" : ""));
            }
        }
        section(chosen, choices);
        section("Left out:", leftOut);
    }

    void json() {
        comparison.standings().forEach(standing -> out.println(Commands.json(json(standing))));
    }

    void json(DayComparison day) {
        for (Standing standing : comparison.standings()) {
            JsonObject line = json(standing);
            Optional<DayComparison.OverTime> own =
                    Optional.ofNullable(day.overTime().get(standing.learner()));
            line.add("mean_welfare", json(own.flatMap(DayComparison.OverTime::welfare)));
            line.add("under_threshold", json(own.flatMap(DayComparison.OverTime::underThreshold)));
            line.add("moves", json(own.flatMap(DayComparison.OverTime::moves)));
            line.addProperty("truth", day.truthful());
            out.println(Commands.json(line));
        }
    }

    private JsonObject json(Standing standing) {
        JsonObject line = new JsonObject();
        line.addProperty("learner", standing.learner());
        line.addProperty("left_out", standing.leftOut());
        line.addProperty("budget", comparison.budget());
        line.addProperty("seed", comparison.firstSeed());
        line.addProperty("runs", comparison.runs());
        double reference = comparison.reference().orElse(Double.NaN);
        line.addProperty("optimum", comparison.enumerable() ? JsonNumbers.orNull(reference) : null);
        line.addProperty("reference", JsonNumbers.orNull(reference));
        for (Measure measure : Measure.values()) {
            line.add(measure.label(), json(standing.estimate(measure)));
        }
        JsonObject parameters = new JsonObject();
        standing.choice().parameters().forEach(parameters::addProperty);
        line.add("parameters", parameters);
        line.addProperty("answer", standing.choice().answer());
        line.addProperty("swept", standing.choice().swept());
        return line;
    }

    private static JsonElement json(Optional<Estimate> known) {
        if (known.isEmpty()) {
            return JsonNull.INSTANCE;
        }
        Estimate value = known.get();
        JsonObject object = new JsonObject();
        object.addProperty("mean", JsonNumbers.orNull(value.mean()));
        object.addProperty("low", JsonNumbers.orNull(value.low()));
        object.addProperty("high", JsonNumbers.orNull(value.high()));
        return object;
    }

    private String reference(boolean gamesVary) {
        if (comparison.reference().isEmpty()) {
            return comparison.enumerable()
                    ? "No joint action keeps every agent above its threshold. Lower --threshold."
                    : "No run found a joint action that keeps every agent above its threshold.";
        }
        String value = Quantities.number(comparison.reference().orElseThrow()) + (gamesVary ? " on average." : ".");
        return comparison.enumerable()
                ? "The optimum is " + value
                : "The game is too large to enumerate, so regret is against the best answer found, " + value;
    }

    private void section(String title, List<String> lines) {
        if (!lines.isEmpty()) {
            out.println();
            out.println(title);
            lines.forEach(line -> out.println("  " + line));
        }
    }

    private static String[] row(String first, Function<Measure, String> cell) {
        return Stream.concat(Stream.of(first), Arrays.stream(Measure.values()).map(cell))
                .toArray(String[]::new);
    }

    private static String share(Estimate value) {
        return NumberWords.percent(value.mean()) + " (" + Math.round(100 * value.low()) + "-"
                + Math.round(100 * value.high()) + ")";
    }

    /** Writes a mean to no more digits than its interval has meaning for. */
    private static String mean(Estimate value) {
        double reach = value.high() - value.mean();
        if (!Double.isFinite(reach) || reach <= 1e-9 * Math.abs(value.mean())) {
            return Quantities.number(value.mean());
        }
        BigDecimal rounded = BigDecimal.valueOf(reach).round(new MathContext(2));
        BigDecimal mean = BigDecimal.valueOf(value.mean()).setScale(rounded.scale(), RoundingMode.HALF_EVEN);
        return Quantities.number(mean.doubleValue()) + " ± " + Quantities.number(rounded.doubleValue());
    }
}
