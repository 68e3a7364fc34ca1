package onebit.protocol.node;

import java.time.Duration;
import java.util.BitSet;
import onebit.internal.learn.steady.Glance;
import onebit.internal.learn.steady.SteadyWitness;
import onebit.protocol.Message;
import onebit.protocol.Message.Step;
import onebit.protocol.Wire;
import org.jspecify.annotations.Nullable;

/** Plays a one-shot trial: the learner's rounds, and between them those of the check for a moved world. */
final class RoundPlayer extends Player {
    private final LearnerReplica replica;
    private final @Nullable SteadyWitness witness;
    private long round = NONE;
    private Message.@Nullable Round opening;

    /** The bit that the learner sent in that round, or null. It waits here for its result while the check plays. */
    private @Nullable Boolean sent;

    private double utility;
    private long nextLook = Wire.MAX_ROUNDS;

    /** Starts a player, which without a witness ignores the check. */
    RoundPlayer(
            int trial,
            int take,
            LearnerReplica replica,
            @Nullable SteadyWitness witness,
            NodePort port,
            ActionHold hold,
            Duration settle) {
        super(trial, take, port, hold, settle);
        this.replica = replica;
        this.witness = witness;
    }

    LearnerReplica replica() {
        return replica;
    }

    @Override
    void takeOpened() {
        round = NONE;
        nextLook = Wire.MAX_ROUNDS;
    }

    @Override
    void leave() {
        super.leave();
        opening = null;
        sent = null;
    }

    void round(Message.Round announced, long now) {
        if (!follow(announced.take())) {
            return;
        }
        BitSet previous = announced.previous();
        if (round == NONE && previous == null) {
            opening = announced;
            open(announced, now);
        } else if (announced.round() == round) {
            repeat();
        } else if (announced.round() == round + 1 && previous != null && sent != null) {
            replica.hear(sent, utility, previous, 0);
            play(announced, now);
        }
    }

    void look(Message.Look look, long now) {
        SteadyWitness own = witness;
        if (own == null || !follow(look.take())) {
            return;
        }
        if (look.round() == nextLook + 1) {
            repeat();
        } else if (look.round() == nextLook) {
            nextLook--;
            Glance glance = look.glance();
            Task task = look.step() == Step.CLOSE
                    ? Task.VOUCH
                    : new Task(
                            work(look.step()),
                            replica.action(glance),
                            NONE,
                            false,
                            (worth, reading) -> own.answer(glance, reading));
            begin(look.round(), task, true, now);
        }
    }

    void history(Message.History history, long now) {
        Message.Round target = opening;
        if (target != null && history.take() == take() && replica.replay(history, target.round())) {
            open(target, now);
        }
    }

    /** Returns whether the learner has heard exactly this many rounds; if not, asks for the rest. */
    boolean caughtUp(long rounds) {
        replica.forgetFrom(rounds);
        if (replica.heard() < rounds) {
            port.send(new Message.Fetch(trial(), take(), replica.heard()));
        }
        return replica.heard() == rounds;
    }

    private void open(Message.Round announced, long now) {
        if (caughtUp(announced.round())) {
            opening = null;
            play(announced, now);
        }
    }

    private void play(Message.Round announced, long now) {
        round = announced.round();
        sent = null;
        Step step = announced.step();
        if (replica.ended() != (step == Step.CLOSE)) {
            disagree(round);
        } else if (step == Step.CLOSE) {
            begin(round, Task.VOUCH, true, now);
        } else {
            begin(round, new Task(work(step), replica.learner().action(), round, true, this::bit), true, now);
        }
    }

    private boolean bit(double worth, double reading) {
        utility = worth;
        boolean bit = replica.learner().bit(worth);
        sent = bit;
        return bit;
    }

    private static Work work(Step step) {
        return step == Step.MOVE ? Work.MOVE : Work.READ;
    }
}
