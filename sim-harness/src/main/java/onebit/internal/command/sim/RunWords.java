package onebit.internal.command.sim;

import java.io.PrintWriter;
import java.util.Locale;
import onebit.config.RunFailedException;
import onebit.internal.day.RunCounts;
import onebit.internal.text.NumberWords;

/** Words that the printers of runs share. */
final class RunWords {
    private RunWords() {}

    /** Returns the sentences on a played run's readings, moves and check. */
    static String counts(RunCounts counts) {
        String effort = counts.readings() == null || counts.moves() == null
                ? ""
                : NumberWords.count(counts.readings(), "reading") + ", " + NumberWords.count(counts.moves(), "move")
                        + ".";
        if (counts.checkRounds() == 0) {
            return effort;
        }
        String check = " The check, of " + NumberWords.count(counts.checkRounds(), "round") + ", ";
        if (counts.steady() == null) {
            return effort + check + "could not tell whether the world was steady.";
        }
        return effort
                + check
                + (counts.steady()
                        ? "found the world steady."
                        : "found that the world moved during the trial, so its result may be wrong. Use track.");
    }

    /** Writes simulated seconds as hours, minutes and seconds. */
    static String clock(double seconds) {
        long whole = (long) seconds;
        return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }

    static void requireWritten(PrintWriter out) {
        if (out.checkError()) {
            throw new RunFailedException("standard output cannot be written to, so the runs were stopped.");
        }
    }
}
