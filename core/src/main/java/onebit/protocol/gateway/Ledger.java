package onebit.protocol.gateway;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import onebit.internal.protocol.CheckOutcome;
import onebit.internal.protocol.TrackStanding;
import onebit.learn.Ending;
import onebit.learn.Setup;
import onebit.protocol.Message;
import org.jspecify.annotations.Nullable;

/**
 * The gateway's lasting memory of one trial. Every write but {@link #append} and {@link #answer} is durable when it returns; the last rounds
 * appended may be lost in a power cut, and are then played again.
 */
public interface Ledger {
    Charter charter();

    /** Returns the set-up, or null while nodes are being gathered. */
    @Nullable
    Setup setup();

    /** Returns each seat's token. There must be a set-up. */
    List<Integer> tokens();

    /** Returns the last take that was opened, or null before the first. */
    @Nullable
    Take take();

    /** Returns the number of rounds that stand. */
    long rounds();

    /** Returns how many rounds were broken off or taken back. */
    long voidRounds();

    @Nullable
    Ending ending();

    /** Returns the answers to the end so far, by seat. */
    Map<Integer, Message.Done> answers();

    /** Hands over every node's bit for each round from {@code from} up to {@code until}. */
    void replay(long from, long until, Consumer<BitSet> round);

    void setUp(Setup setup, List<Integer> tokens);

    /** Opens a take, and with it takes back all rounds from its first on. */
    void open(Take take);

    void append(BitSet bits);

    void end(Ending ending);

    void answer(int seat, Message.Done done);

    /** Returns where a tracking trial stood when that was last stored, or null. */
    default @Nullable TrackStanding standing() {
        return null;
    }

    /** Stores a tracking trial's standing in place of the last. Once it is set up, such a trial has no takes or rounds here. */
    default void stand(TrackStanding standing) {
        throw new IllegalArgumentException("this ledger cannot keep a tracking trial");
    }

    /** Returns what the check for a moved world had last come to, or null if the trial has no such check. */
    default @Nullable CheckOutcome check() {
        return null;
    }

    /** Stores that: after the set-up if every node can play the check, and after each look. If it is not kept, none is played. */
    default void checked(CheckOutcome outcome) {}

    /**
     * One unbroken stretch of play, or a pause.
     *
     * @param number what messages call it
     * @param round its first round; every node has vouched for those before
     * @param cause why it was opened
     */
    record Take(int number, long round, Cause cause) {}
}
