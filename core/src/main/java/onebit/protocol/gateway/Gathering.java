package onebit.protocol.gateway;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import org.jspecify.annotations.Nullable;

/** The stage before the set-up: calls until every node has said hello, however long that takes. */
final class Gathering implements TrialStage {
    private final Ledger ledger;
    private final Poll poll;
    private boolean held;
    private long lastArrivalAt;

    Gathering(Ledger ledger, GatewayPort port) {
        this.ledger = ledger;
        Charter charter = ledger.charter();
        poll = new Poll(port, charter.nodes().size(), new Message.Call(charter.trial()));
    }

    Gathering start(boolean paused, long now) {
        holdFirstRound(paused);
        poll.start(poll.message(), now);
        return this;
    }

    /** Counts a node that has been admitted, and returns whether it was the last one missing. */
    boolean completedBy(Member member, long now) {
        if (!poll.accept(member.seat, now)) {
            return false;
        }
        lastArrivalAt = now;
        return poll.complete();
    }

    /** Returns the nodes that are still awaited so long after the last arrival. While the trial is held, there is no hurry. */
    List<NodeId> missing(Duration patience, long now) {
        if (held || lastArrivalAt == 0 || now - lastArrivalAt < patience.toNanos()) {
            return List.of();
        }
        List<NodeId> nodes = ledger.charter().nodes();
        return IntStream.range(0, nodes.size())
                .filter(poll::awaits)
                .mapToObj(nodes::get)
                .toList();
    }

    @Override
    public Phase phase() {
        return Phase.GATHERING;
    }

    @Override
    public @Nullable Cause pauseCause() {
        return held ? Cause.PAUSE_BY_OPERATOR : null;
    }

    @Override
    public Poll poll() {
        return poll;
    }

    @Override
    public boolean moveOn(List<Member> away, long now) {
        return false;
    }

    @Override
    public void pause(long now) {
        holdFirstRound(true);
    }

    @Override
    public void resume(long now) {
        holdFirstRound(false);
    }

    /** The ledger gets a take without a round, so that the operator's last word outlasts a restart. */
    private void holdFirstRound(boolean hold) {
        if (hold != held) {
            held = hold;
            Cause cause = hold ? Cause.PAUSE_BY_OPERATOR : Cause.PAUSE_FOR_ABSENCE;
            ledger.open(new Ledger.Take(RoundLog.lastTake(ledger), 0, cause));
        }
    }
}
