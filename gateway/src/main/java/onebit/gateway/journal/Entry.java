package onebit.gateway.journal;

import java.util.BitSet;
import java.util.List;
import onebit.learn.Ending;
import onebit.learn.Setup;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Ledger;

/** One record of a journal. */
public sealed interface Entry extends JournalItem {
    /**
     * A trial begins. All that follows is about it.
     *
     * @param epochMillis the time by the wall clock, which serves only to label it
     * @param charter what it is
     * @param leftOut the nodes of the trial's file that the operator restarted without
     */
    record Begin(long epochMillis, Charter charter, List<NodeId> leftOut) implements Entry {}

    /** All nodes have joined. */
    record SetUp(Setup setup, List<Integer> tokens) implements Entry {}

    /** A take opens, and takes back every round from its first on. */
    record Open(Ledger.Take take) implements Entry {}

    /** Every node's bit in the next round. */
    record Round(BitSet bits) implements Entry {}

    record End(Ending ending) implements Entry {}

    /** A node's answer to the end. */
    record Answer(int seat, int action, String name) implements Entry {}

    /** A line of the gateway's log. */
    record Note(String text) implements Entry {}

    /** The welfare in a round, from opt-in telemetry or a simulation. */
    record Welfare(long round, double welfare) implements Entry {}
}
