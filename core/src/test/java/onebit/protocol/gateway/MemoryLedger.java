package onebit.protocol.gateway;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import onebit.internal.protocol.CheckOutcome;
import onebit.internal.protocol.TrackStanding;
import onebit.learn.Ending;
import onebit.learn.Setup;
import onebit.protocol.Message;

/** A ledger that is no more durable than {@link Ledger} promises, and that refuses a write out of order. */
public final class MemoryLedger implements Ledger {
    private final Charter charter;
    private final List<BitSet> rounds = new ArrayList<>();
    private final Map<Integer, Message.Done> answers = new LinkedHashMap<>();
    private Setup setup;
    private List<Integer> tokens;
    private Take take;
    private Ending ending;
    private long voidRounds;
    private int durableRounds;
    private byte[] standing;
    private CheckOutcome check;

    public MemoryLedger(Charter charter) {
        this.charter = charter;
    }

    /** Keeps only this share of the answers, and of the rounds since the last durable write. */
    public void cutPower(double shareKept) {
        int kept = durableRounds + (int) (shareKept * (rounds.size() - durableRounds));
        rounds.subList(kept, rounds.size()).clear();
        List<Integer> seats = List.copyOf(answers.keySet());
        seats.subList((int) (shareKept * seats.size()), seats.size()).forEach(answers::remove);
    }

    @Override
    public Charter charter() {
        return charter;
    }

    @Override
    public Setup setup() {
        return setup;
    }

    @Override
    public List<Integer> tokens() {
        return tokens;
    }

    @Override
    public Take take() {
        return take;
    }

    @Override
    public long rounds() {
        return rounds.size();
    }

    @Override
    public long voidRounds() {
        return voidRounds;
    }

    @Override
    public Ending ending() {
        return ending;
    }

    @Override
    public Map<Integer, Message.Done> answers() {
        return Collections.unmodifiableMap(answers);
    }

    @Override
    public void replay(long from, long until, Consumer<BitSet> round) {
        rounds.subList((int) from, (int) until).forEach(round);
    }

    @Override
    public void setUp(Setup fixed, List<Integer> seatTokens) {
        require(setup == null && ending == null, "a set-up");
        setup = fixed;
        tokens = List.copyOf(seatTokens);
    }

    @Override
    public void open(Take next) {
        require(ending == null && (setup != null || next.cause().pauses()) && next.round() <= rounds(), "a take");
        voidRounds += rounds() - next.round() + (playing() ? 1 : 0);
        rounds.subList((int) next.round(), rounds.size()).clear();
        take = next;
        durableRounds = rounds.size();
    }

    @Override
    public void append(BitSet bits) {
        require(playing(), "a round");
        rounds.add((BitSet) bits.clone());
    }

    @Override
    public void end(Ending how) {
        require(ending == null && (setup != null || how == Ending.ABORTED), "an ending");
        ending = how;
        durableRounds = rounds.size();
    }

    @Override
    public void answer(int seat, Message.Done done) {
        require(ending != null, "an answer");
        answers.put(seat, done);
    }

    @Override
    public TrackStanding standing() {
        return standing == null ? null : TrackStanding.fromBytes(standing);
    }

    @Override
    public void stand(TrackStanding next) {
        require(setup != null && ending == null, "a standing");
        standing = next.toBytes();
    }

    @Override
    public CheckOutcome check() {
        return check;
    }

    @Override
    public void checked(CheckOutcome outcome) {
        require(setup != null && ending == null, "a check");
        check = outcome;
        durableRounds = rounds.size();
    }

    private boolean playing() {
        return ending == null && take != null && !take.cause().pauses();
    }

    private static void require(boolean inOrder, String what) {
        if (!inOrder) {
            throw new IllegalStateException(what + " out of order");
        }
    }
}
