package onebit.internal.learn.track;

import java.util.BitSet;
import java.util.List;
import onebit.learn.Setup;
import org.jspecify.annotations.Nullable;

/**
 * The public side of {@code track}. It chooses each round's {@link Cue} from the shared seed, the time and the bits, and
 * knows nothing else. Only the gateway or the simulator runs it: a cue says all that a node needs, so there is no history
 * to replay. One thread calls {@link #next} and {@link #hear} in turn.
 */
public final class TrackCourse {
    /** The most agents, for which a node still has room to fit its model. */
    public static final int MAX_AGENTS = 1_000;

    /** The most actions of one agent. */
    public static final int MAX_ACTIONS = 255;

    private final Accord accord;
    private final Dialogue dialogue;
    private final RollCall rollCall;
    private final Agenda agenda;
    private @Nullable BitSet heard;
    private long originMillis;
    private boolean started;

    /**
     * Starts a course with every seat present.
     *
     * @param saved what {@link #save} last returned in this trial, or null at its beginning
     * @throws IllegalArgumentException if the fleet is past a limit, or the saved bytes are not of it; the message is for users
     */
    public TrackCourse(Setup setup, byte @Nullable [] saved, TrackListener listener) {
        int[] shape = JointSettings.shape(setup);
        if (shape.length > MAX_AGENTS) {
            throw new IllegalArgumentException("track takes at most " + MAX_AGENTS + " agents, not " + shape.length);
        }
        for (int actions : shape) {
            if (actions > MAX_ACTIONS) {
                throw new IllegalArgumentException(
                        "track takes at most " + MAX_ACTIONS + " actions for an agent, not " + actions);
            }
        }
        accord = saved == null ? new Accord(shape.length) : Accord.fromBytes(saved, shape);
        dialogue = new Dialogue(shape, accord, setup.sharedSeed());
        Minutes minutes = new Minutes(accord, listener, JointSettings.unit(setup));
        rollCall = new RollCall(dialogue, minutes);
        agenda = new Agenda(dialogue, minutes, rollCall);
    }

    /**
     * Returns the next round. The listener is called from here, and the {@link #revision} changes here.
     *
     * @param nowMillis the time, from any origin; it never goes back in one course's life
     * @param mayProbe whether the fleet may leave its agreed setting at this hour in order to learn
     */
    public Cue next(long nowMillis, boolean mayProbe) {
        if (!started) {
            started = true;
            originMillis = nowMillis;
            accord.lives++;
            accord.changed();
        }
        BitSet bits = heard;
        heard = null;
        return dialogue.turn(nowMillis - originMillis, mayProbe, bits, agenda::resume);
    }

    /** Takes the bits of the last cue, by seat. Every present seat has answered; the bits of the others are ignored. */
    public void hear(BitSet bits) {
        heard = (BitSet) bits.clone();
    }

    /**
     * Notes that play was broken off, and who is present from now on. The last cue may go unanswered, and the next is a
     * {@code MOVE}. Every present node must call {@link TrackLearner#interrupt} before it answers that.
     */
    public void interrupt(BitSet nowPresent) {
        heard = null;
        dialogue.present.clear();
        dialogue.present.or(nowPresent);
    }

    /** Returns a number that changes whenever {@link #save} would. That must be stored before the next cue goes out. */
    public long revision() {
        return accord.revision();
    }

    /** Returns all that a restarted gateway needs to go on. Its size depends on the fleet alone, and it has a version. */
    public byte[] save() {
        return accord.toBytes();
    }

    public TrackStatus status() {
        BitSet away = (BitSet) dialogue.present.clone();
        away.flip(0, dialogue.shape.length);
        return new TrackStatus(
                agenda.activity(),
                accord.reached() ? JointSettings.list(accord.agreed) : null,
                away.stream().boxed().toList(),
                present(rollCall.under()),
                present(rollCall.unmodelled()),
                accord.inert.stream().boxed().toList(),
                accord.modelsPoor,
                accord.moves);
    }

    private List<Integer> present(BitSet seats) {
        return seats.stream().filter(dialogue.present::get).boxed().toList();
    }
}
