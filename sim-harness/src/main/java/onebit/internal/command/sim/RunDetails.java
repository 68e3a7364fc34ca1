package onebit.internal.command.sim;

import com.google.gson.JsonObject;
import java.io.PrintWriter;

/** A command's own account of a run's answer, which a {@link DayPrinter} prints in place of the usual one. */
public interface RunDetails {
    /** Prints the answer of a single run, or what there is to say without one. */
    void printAnswer(PrintWriter out);

    /** Returns sentences for the line of one run among several. */
    String brief();

    /** Adds fields to the run's JSON, or replaces them. */
    void addTo(JsonObject run);
}
