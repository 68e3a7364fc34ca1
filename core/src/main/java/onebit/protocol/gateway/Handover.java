package onebit.protocol.gateway;

import java.util.List;
import java.util.Objects;
import onebit.internal.protocol.TrackStanding;
import onebit.learn.Ending;
import onebit.protocol.Message;
import onebit.protocol.Wire;
import org.jspecify.annotations.Nullable;

/** The last stage: announces the ending that the ledger holds, and records what each node has committed to. */
final class Handover implements TrialStage {
    private final Ledger ledger;
    private final GatewayPort port;
    private final Ending ending;
    private final Poll poll;
    private boolean gaveUp;

    Handover(Ledger ledger, GatewayPort port, Ending ending) {
        this.ledger = ledger;
        this.port = port;
        this.ending = ending;
        Charter charter = ledger.charter();
        TrackStanding standing = ledger.standing();
        long rounds = standing == null ? ledger.rounds() : Math.min(standing.rounds(), Wire.MAX_ROUNDS);
        Message.End end = new Message.End(charter.trial(), RoundLog.lastTake(ledger), rounds, ending);
        poll = new Poll(port, charter.nodes().size(), end);
    }

    Handover start(long now) {
        poll.start(poll.message(), now);
        ledger.answers().keySet().forEach(seat -> poll.accept(seat, now));
        return this;
    }

    /** Records a node's answer to the end, and returns false if it is a repeat, is too late or does not fit. */
    boolean accept(Member member, Message.Done done, long now) {
        if (phase() == Phase.ENDED || !fits(member, done) || !poll.accept(member.seat, now)) {
            return false;
        }
        member.heard(now);
        member.problem = null;
        ledger.answer(member.seat, done);
        return true;
    }

    /** Stops waiting for nodes to confirm an answer. Without one, the wait ends by itself. */
    void abort() {
        gaveUp |= ending.answered();
    }

    @Override
    public Phase phase() {
        return gaveUp || poll.complete() ? Phase.ENDED : Phase.COMMITTING;
    }

    @Override
    public @Nullable Cause pauseCause() {
        return null;
    }

    @Override
    public Poll poll() {
        return poll;
    }

    @Override
    public boolean moveOn(List<Member> away, long now) {
        if (away.isEmpty() || ending.answered()) {
            return false;
        }
        // Without an answer there is nothing to hand over, and a node that is away goes safe by itself.
        port.warn("not confirmed by " + Roster.names(away));
        gaveUp = true;
        return true;
    }

    @Override
    public void pause(long now) {}

    @Override
    public void resume(long now) {}

    private boolean fits(Member member, Message.Done done) {
        if (!ending.answered()) {
            return done.action() == Message.Done.NO_ACTION;
        }
        return done.action()
                < Objects.requireNonNull(ledger.setup())
                        .profiles()
                        .get(member.seat)
                        .actions();
    }
}
