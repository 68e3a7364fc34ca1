package onebit.internal.command.bench;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
public final class BenchCommand implements Callable<Integer> {
    @Option(
            names = "--only",
            paramLabel = "PART",
            split = ",",
            description = "Some of sim, climb, allocation, rounds, scaling, wire, learners and track. Default: all.")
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
            description = "A Python script that prints rounds a second, to run beside the bundled NumPy baseline.")
    private @Nullable Path numpy;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder of public games. Without it, the learners play only random ones.")
    private @Nullable Path data;

    @Option(
            names = "--worlds",
            paramLabel = "DIR",
            description = "The folder of moving worlds that score themselves, for track.")
    private @Nullable Path worlds;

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
        Bench bench = new Bench(broker(), numpy, data).withWorlds(worlds);
        err.println("onebit: " + BenchPrinter.machine());
        List<Figure> figures = new ArrayList<>();
        try {
            bench.run(
                    parts,
                    (part, figure) -> {
                        figures.add(figure);
                        if (json) {
                            out.println(Commands.json(BenchPrinter.json(part, figure)));
                        }
                    },
                    text -> err.println("onebit: " + text));
        } finally {
            // What was measured before a failure took minutes, and is still true.
            if (!json && !figures.isEmpty()) {
                BenchPrinter.print(figures, out);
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
}
