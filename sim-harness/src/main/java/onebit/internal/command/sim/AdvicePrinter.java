package onebit.internal.command.sim;

import java.io.PrintWriter;
import onebit.internal.day.Briefing;
import onebit.learn.Ending;
import org.jspecify.annotations.Nullable;

/** Prints why a run had no answer: after it if it is the only one, and else for the first such, after the summary. */
final class AdvicePrinter {
    private final Briefing briefing;
    private final long runs;
    private final PrintWriter to;
    private @Nullable String first;

    AdvicePrinter(Briefing briefing, long runs, PrintWriter to) {
        this.briefing = briefing;
        this.runs = runs;
        this.to = to;
    }

    void after(long seed, Ending ending) {
        if (runs == 1) {
            briefing.after(seed, ending).ifPresent(to::println);
        } else if (first == null) {
            first = briefing.after(seed, ending)
                    .map(advice -> "Seed " + seed + ": " + advice)
                    .orElse(null);
        }
    }

    void afterAll() {
        if (first != null) {
            to.println(first);
        }
    }
}
