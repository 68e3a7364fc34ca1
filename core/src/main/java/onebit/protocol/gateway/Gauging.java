package onebit.protocol.gateway;

import java.util.BitSet;
import java.util.List;
import java.util.function.LongConsumer;
import onebit.internal.protocol.Abilities;
import onebit.internal.protocol.GaugeProgress;
import onebit.internal.protocol.GaugeProgress.State;
import onebit.protocol.Message;
import onebit.protocol.Message.Step;
import org.jspecify.annotations.Nullable;

/**
 * A stage in which the fleet holds its safe setting or its answer, and every node publishes a few readings as telemetry.
 * It records nothing and no learner hears of it, so whatever goes wrong only ends it early.
 */
final class Gauging implements TrialStage {
    private final TrialStage shownAs;
    private final GatewayPort port;
    private final int trial;
    private final int take;
    private final boolean answer;
    private final LongConsumer onOver;
    private final Poll poll;
    private final BitSet everyone = new BitSet();
    private State state = State.UNDER_WAY;
    private int step;
    private boolean wantsBits;

    /**
     * Prepares a gauging in a take that is open already.
     *
     * @param shownAs the stage whose phase it has, and which takes the operator's orders meanwhile
     * @param onOver goes on to the next stage, at the given time
     */
    Gauging(TrialStage shownAs, Charter charter, int take, boolean answer, GatewayPort port, LongConsumer onOver) {
        this.shownAs = shownAs;
        this.port = port;
        this.take = take;
        this.answer = answer;
        this.onOver = onOver;
        trial = charter.trial();
        everyone.set(0, charter.nodes().size());
        poll = new Poll(port, charter.nodes().size(), new Message.Call(trial));
    }

    /**
     * Returns whether every node publishes its readings. With one that does not, they add up to no welfare. A node that has
     * outlived a gateway says no hello to the next, and is taken to be as it was at the set-up.
     */
    static boolean possible(Roster roster, GatewayPort port) {
        return roster.members().stream()
                .allMatch(member ->
                        member.hello == null ? port.gaugedBefore() : Abilities.gauges(member.hello.learners()));
    }

    Gauging start(long now) {
        announce(Step.MOVE, now);
        return this;
    }

    boolean ofAnswer() {
        return answer;
    }

    State state() {
        return state;
    }

    /** Takes a node's answer, and returns false if it is a repeat, or answers anything but the current step. */
    boolean accept(Member member, Message.Answer reply, long now) {
        boolean fits = reply instanceof Message.Fault || (reply instanceof Message.Bit) == wantsBits;
        if (reply.take() != take || reply.round() != number() || !fits || !poll.accept(member.seat, now)) {
            return false;
        }
        member.heard(now);
        if (reply instanceof Message.Fault fault) {
            giveUp(member.id + ": " + fault.text(), now);
        } else if (poll.complete()) {
            nextStep(now);
        }
        return true;
    }

    void giveUp(String why, long now) {
        port.warn("the welfare of the " + (answer ? "answer" : "safe setting") + " was not measured (" + why + ")");
        end(State.GIVEN_UP, now);
    }

    @Override
    public Phase phase() {
        return shownAs.phase();
    }

    @Override
    public @Nullable Cause pauseCause() {
        return shownAs.pauseCause();
    }

    @Override
    public Poll poll() {
        return poll;
    }

    @Override
    public boolean moveOn(List<Member> away, long now) {
        if (!away.isEmpty()) {
            giveUp("no word from " + Roster.names(away), now);
        }
        return !away.isEmpty();
    }

    @Override
    public void pause(long now) {
        shownAs.pause(now);
    }

    @Override
    public void resume(long now) {
        shownAs.resume(now);
    }

    private void nextStep(long now) {
        if (step == GaugeProgress.READINGS) {
            end(State.VOUCHED, now);
        } else if (wantsBits) {
            announce(++step == GaugeProgress.READINGS ? Step.CLOSE : Step.STAY, now);
        } else {
            wantsBits = true;
            poll.start(new Message.Read(trial, take, number()), now);
        }
    }

    private void announce(Step kind, long now) {
        wantsBits = kind == Step.STAY;
        poll.start(new Message.Gauge(trial, take, number(), kind, answer), everyone, kind, now);
    }

    private long number() {
        return GaugeProgress.FIRST_STEP + step;
    }

    private void end(State outcome, long now) {
        state = outcome;
        onOver.accept(now);
    }
}
