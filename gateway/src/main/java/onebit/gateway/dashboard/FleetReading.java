package onebit.gateway.dashboard;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** One reading of a whole fleet, gathered node by node. */
final class FleetReading {
    private final double[] terms;
    private final int[] actions;
    private final BitSet heard = new BitSet();

    FleetReading(int nodes) {
        terms = new double[nodes];
        actions = new int[nodes];
    }

    void add(int seat, Telemetry message) {
        heard.set(seat);
        terms[seat] = message.sample().weight() * message.sample().utility();
        actions[seat] = message.action();
    }

    void clear() {
        heard.clear();
    }

    /** Returns whether every node is in it. Only then is the sum a welfare. */
    boolean complete() {
        return heard.cardinality() == terms.length;
    }

    double welfare() {
        return Arrays.stream(terms).sum();
    }

    List<Integer> setting() {
        return Arrays.stream(actions).boxed().toList();
    }
}
