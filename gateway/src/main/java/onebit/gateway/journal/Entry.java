package onebit.gateway.journal;

import java.util.BitSet;
import java.util.List;
import onebit.learn.Ending;
import onebit.learn.Setup;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Ledger;

/** One record of a journal. */
public sealed interface Entry {
    /** A trial begins, at a time by the wall clock that serves only to label it. All that follows is about it. */
    record Begin(long epochMillis, Charter charter) implements Entry {}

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
