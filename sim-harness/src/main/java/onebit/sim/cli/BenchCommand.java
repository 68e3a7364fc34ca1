package onebit.sim.cli;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import onebit.cli.Commands;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.Quantities;
import onebit.config.Spelling;
import onebit.mqtt.Broker;
import onebit.sim.bench.Bench;
import onebit.sim.bench.Figure;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code onebit bench}: measures the product beside its baselines. */
@Command(
        name = "bench",
        description = "Measures speed, memory, bytes on the wire and the learners, each beside its baseline.",
        sortOptions = false)
final class BenchCommand implements Callable<Integer> {
    @Option(
            names = "--only",
            paramLabel = "PART",
            split = ",",
            description = "Some of sim, climb, allocation, rounds, scaling, wire and learners. Default: all.")
    private List<String> only = new ArrayList<>();

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description = "A broker without a login, as mqtt://host:port."
                    + " Default: a Mosquitto of its own if that is installed, else the embedded broker.")
    private @Nullable String broker;

    @Option(
            names = "--numpy",
            paramLabel = "FILE",
            description = "A Python script that prints rounds a second, in place of the bundled NumPy baseline.")
    private @Nullable Path numpy;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder of public games. Without it, the learners play only random ones.")
    private @Nullable Path data;

    @Option(names = "--json", description = "One JSON object a line, one line a figure.")
    private boolean json;

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        PrintWriter out = command.getOut();
        PrintWriter err = command.getErr();
        Set<Bench.Part> parts = parts();
        Bench bench = new Bench(broker(), numpy, data);
        err.println("onebit: " + machine());
        List<Figure> figures = new ArrayList<>();
        try {
            bench.run(
                    parts,
                    (part, figure) -> {
                        figures.add(figure);
                        if (json) {
                            out.println(Commands.json(json(part, figure)));
                        }
                    },
                    text -> err.println("onebit: " + text));
        } finally {
            // What was measured before a failure took minutes, and is still true.
            if (!json && !figures.isEmpty()) {
                print(figures, out);
            }
        }
        return Commands.DONE;
    }

    private Set<Bench.Part> parts() {
        Map<String, Bench.Part> known = new LinkedHashMap<>();
        Arrays.stream(Bench.Part.values()).forEach(part -> known.put(part.label(), part));
        Set<Bench.Part> parts = only.isEmpty() ? EnumSet.allOf(Bench.Part.class) : EnumSet.noneOf(Bench.Part.class);
        for (String name : only) {
            Bench.Part part = known.get(name.strip().toLowerCase(Locale.ROOT));
            if (part == null) {
                throw new BadInputException("--only: there is no part " + Printable.quoted(name) + ". "
                        + Spelling.advice(name, known.keySet()));
            }
            parts.add(part);
        }
        return parts;
    }

    private @Nullable Broker broker() {
        try {
            return broker == null ? null : Broker.at(broker);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--broker: give a broker without a login, as mqtt://host:port.", e);
        }
    }

    private static String machine() {
        double load = ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
        return Words.count(Runtime.getRuntime().availableProcessors(), "core") + ", " + System.getProperty("os.arch")
                + ", Java " + System.getProperty("java.version")
                + (load < 0 ? "" : String.format(Locale.ROOT, ", load %.1f", load));
    }

    private static JsonObject json(Bench.Part part, Figure figure) {
        Figure.Baseline baseline = figure.baseline();
        Figure.Target target = figure.target();
        JsonObject object = new JsonObject();
        object.addProperty("part", part.label());
        object.addProperty("name", figure.name());
        object.addProperty("what", figure.what());
        object.addProperty("value", figure.value());
        object.addProperty("baseline", baseline == null ? null : baseline.value());
        object.addProperty("baseline_what", baseline == null ? null : baseline.what());
        object.addProperty("ratio", figure.ratio());
        object.addProperty("at_least", target != null && target.atLeast() ? target.bound() : null);
        object.addProperty("at_most", target != null && !target.atLeast() ? target.bound() : null);
        object.addProperty("met", figure.met());
        object.addProperty("note", figure.note());
        return object;
    }

    private static void print(List<Figure> figures, PrintWriter out) {
        Columns table = new Columns("what", "measured", "baseline", "ratio", "target", "");
        for (Figure figure : figures) {
            Figure.Baseline baseline = figure.baseline();
            Figure.Target target = figure.target();
            Boolean met = figure.met();
            table.add(
                    figure.what(),
                    figure.value() == null ? "skipped" : number(figure.value()),
                    baseline == null ? "" : number(baseline.value()) + " " + baseline.what(),
                    number(figure.ratio()),
                    target == null ? "" : (target.atLeast() ? ">= " : "<= ") + number(target.bound()),
                    met == null ? "" : met ? "met" : "MISSED");
        }
        table.print(out);
        figures.stream()
                .filter(figure -> figure.note() != null)
                .forEach(figure -> out.println(figure.name() + ": " + figure.note() + "."));
        List<Boolean> judged =
                figures.stream().map(Figure::met).filter(Objects::nonNull).toList();
        if (!judged.isEmpty()) {
            out.println(Collections.frequency(judged, true) + " of " + Words.count(judged.size(), "target") + " met.");
        }
    }

    private static String number(@Nullable Double value) {
        if (value == null) {
            return "";
        }
        return value >= 1000
                ? String.format(Locale.ROOT, "%,.0f", value)
                : Quantities.number(
                        BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue());
    }
}
