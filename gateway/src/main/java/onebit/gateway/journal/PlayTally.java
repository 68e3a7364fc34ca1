package onebit.gateway.journal;

import java.time.Duration;
import java.util.BitSet;
import java.util.Optional;
import onebit.internal.forecast.PostMortem;
import onebit.internal.forecast.RoundPace;
import onebit.internal.forecast.Wording;
import onebit.learn.Ending;
import onebit.learn.Setup;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Charter;

/** What a trial's rounds, void ones included, show of why it had no answer: who said 1, and how often. */
final class PlayTally {
    private final long[] ones;
    private long rounds;

    PlayTally(int seats) {
        ones = new long[seats];
    }

    void count(BitSet bits) {
        rounds++;
        for (int seat = bits.nextSetBit(0); seat >= 0 && seat < ones.length; seat = bits.nextSetBit(seat + 1)) {
            ones[seat]++;
        }
    }

    /** Nodes that were quicker than hardware is, as mocks are, are given hardware's pace. */
    Optional<String> advice(Charter charter, Setup setup, Ending ending, Duration running, long checkRounds) {
        Duration usual = RoundPace.HARDWARE.stay();
        Duration mean =
                Duration.ofMillis(Math.max(usual.toMillis(), running.toMillis() / Math.max(1, rounds + checkRounds)));
        // Every round of SBC-PE moves, so it says nothing of those that do not.
        RoundPace pace = new RoundPace(mean, setup.settings().algorithm().usesEpsilon() ? usual : mean);
        return new PostMortem(charter.request(), setup.settings(), setup.profiles(), pace, Wording.FILE)
                .fromBits(ending, charter.nodes().stream().map(NodeId::name).toList(), ones, rounds);
    }
}
