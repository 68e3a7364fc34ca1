package onebit.protocol.node;

import java.time.Duration;
import onebit.internal.learn.track.Cue;
import onebit.internal.learn.track.TrackLearner;
import onebit.learn.Setup;
import onebit.protocol.Message;
import onebit.protocol.Message.Part;
import onebit.protocol.Wire;

/** Plays a tracking trial. Whenever the node is not playing a cue, it holds its agreed action. */
final class CuePlayer extends Player {
    private static final long ASKING_NANOS = Duration.ofSeconds(1).toNanos();

    /** Some devices confirm an action only in a round, so one that has failed is given another after this long. */
    private static final long SECOND_CHANCE_NANOS = Duration.ofMinutes(5).toNanos();

    private final Setup setup;
    private final int seat;
    private final NodeRules rules;
    private final TrackLearner learner;
    private final NodeMemory memory;
    private int agreed;
    private long round = NONE;
    private boolean absent;
    private boolean sensed;
    private boolean named;
    private long askAt;
    private long distrustedUntil;

    CuePlayer(
            Message.Welcome welcome,
            TrackLearner learner,
            NodeRules rules,
            NodeMemory memory,
            NodePort port,
            ActionHold hold) {
        super(welcome.trial(), welcome.take(), port, hold, rules.timing().settle());
        setup = welcome.setup();
        seat = welcome.seat();
        this.rules = rules;
        this.learner = learner;
        this.memory = memory;
        agreed = memory.agreed();
    }

    /** Returns the agreed action, or the safe one if there is none. */
    int fallback() {
        return orSafe(agreed);
    }

    @Override
    void takeOpened() {
        round = NONE;
        absent = false;
        named = false;
    }

    /**
     * Takes a cue of the current take.
     *
     * @param admitted whether the node may answer
     * @return false if the fleet has gone on as if this node had answered a cue that it has not
     */
    boolean cue(Message.TrackRound announced, boolean admitted, long now) {
        boolean present = announced.present().get(seat);
        int ahead = (int) (announced.round() - round);
        if (round != NONE && ahead <= 0) {
            if (ahead == 0 && admitted) {
                repeat();
            }
            return true;
        }
        if (present && !admitted) {
            return true;
        }
        if (present && !(round == NONE ? announced.opening() : ahead == 1 && sentBit())) {
            return false;
        }
        round = announced.round() & Wire.MAX_ROUNDS;
        absent = !present;
        Cue cue;
        try {
            cue = Cue.fromBytes(announced.cue(), setup);
            requireOwn(cue.held(seat));
            requireOwn(cue.agreed(seat));
        } catch (IllegalArgumentException e) {
            if (present) {
                disagree(round);
            }
            return true;
        }
        agree(cue.agreed(seat));
        if (present) {
            play(cue, announced.opening(), now);
        } else {
            hold.retreat(fallback(), now);
        }
        return true;
    }

    /** Takes the word that nothing is played in the current take. */
    void rest(Message.Rest rest, long now) {
        absent = !rest.present().get(seat);
        if (seat < rest.agreed().size() && isOwn(rest.agreed().get(seat))) {
            agree(rest.agreed().get(seat));
        }
        hold.retreat(fallback(), now);
    }

    /** Notes that the actuator has failed in a round. */
    void distrustActuator(long now) {
        distrustedUntil = now + SECOND_CHANCE_NANOS;
    }

    /** Returns whether to ask now to be taken back. A node that knows that it would only hold up the others does not. */
    boolean asksToReturn(long now) {
        boolean fit = hold.reached() || !(hold.yielding() || hold.waitsForItsInterval(now) || now < distrustedUntil);
        if (!absent || !fit || now < askAt) {
            return false;
        }
        askAt = now + ASKING_NANOS;
        return true;
    }

    private void play(Cue cue, boolean opens, long now) {
        if (opens) {
            learner.interrupt();
        }
        int held = orSafe(cue.held(seat));
        Work work = switch (cue.kind()) {
            case MOVE -> Work.MOVE;
            case READ -> Work.READ;
            case THINK -> Work.THINK;
        };
        if (hold.yielding()) {
            refuse(round, Part.ACTUATOR, hold.lastDeparture());
            return;
        }
        if (work != Work.MOVE && held == fallback() && held == hold.wanted()) {
            // Nothing is being tried, so a hand on the dimmer is given way to as it is after a one-shot trial.
            hold.keep(held, now);
        }
        // The cue after a reading vouches for it. Between two that only think, the device need not be asked.
        boolean recheck = sensed || work != Work.THINK;
        sensed = work != Work.THINK;
        begin(
                round,
                new Task(work, held, round, false, (utility, reading) -> learner.answer(cue, reading)),
                recheck,
                now);
    }

    private void agree(int action) {
        if (action != agreed) {
            port.inform("holding " + rules.actions().get(orSafe(action)) + " as agreed");
        }
        if (action != Cue.SAFE && (action != agreed || !named)) {
            port.send(new Message.Done(trial(), action, rules.actions().get(action)));
        }
        named = true;
        agreed = action;
        memory.agree(action);
    }

    private void requireOwn(int action) {
        if (!isOwn(action)) {
            throw new IllegalArgumentException("the node has no such action");
        }
    }

    private boolean isOwn(int action) {
        return action >= Cue.SAFE && action < rules.actions().size();
    }

    private int orSafe(int action) {
        return action == Cue.SAFE ? rules.safeAction() : action;
    }
}
