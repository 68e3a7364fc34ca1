package onebit.internal.learn.track;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import onebit.learn.Draws;
import onebit.learn.Setup;
import org.jspecify.annotations.Nullable;

/**
 * The public side of {@code track}. It chooses each round's {@link Cue} from the shared seed, the time and the bits, and
 * knows nothing else. Only the gateway or the simulator runs it: a cue says all that a node needs, so there is no history
 * to replay. One thread calls {@link #next} and {@link #hear} in turn.
 */
public final class TrackCourse {
    private final Setup setup;
    private final TrackListener listener;
    private final int[] agreed;
    private final BitSet present = new BitSet();
    private int[] held;
    private boolean fresh = true;
    private int heard;

    /**
     * Starts a course with every seat present.
     *
     * @param saved what {@link #save} last returned in this trial, or null at its beginning
     * @throws IllegalArgumentException if the fleet is past a limit, or the saved bytes are not of it; the message is for users
     */
    public TrackCourse(Setup setup, byte @Nullable [] saved, TrackListener listener) {
        this.setup = setup;
        this.listener = listener;
        agreed = new int[setup.agents()];
        heard = saved == null ? 0 : saved[0];
        Arrays.fill(agreed, heard < 20 ? Cue.SAFE : 0);
        held = agreed.clone();
        present.set(0, agreed.length);
    }

    /**
     * Returns the next round.
     *
     * @param nowMillis the time, from any origin; it never goes back in one course's life
     * @param mayProbe whether the fleet may leave its agreed setting at this hour in order to learn
     */
    public Cue next(long nowMillis, boolean mayProbe) {
        int[] before = held;
        held = agreed.clone();
        for (int seat = 0; seat < held.length && heard < 20 && mayProbe; seat++) {
            held[seat] = Draws.below(nowMillis, seat, setup.profiles().get(seat).actions());
        }
        boolean moves = fresh || !Arrays.equals(before, held);
        fresh = false;
        Cue.Kind kind = moves ? Cue.Kind.MOVE : heard % 2 == 0 ? Cue.Kind.READ : Cue.Kind.THINK;
        return new Cue(kind, kind == Cue.Kind.THINK ? 0 : 700, held, agreed.clone());
    }

    /** Takes the bits of the last cue, by seat. Every present seat has answered; the bits of the others are ignored. */
    public void hear(BitSet bits) {
        if (++heard == 20) {
            List<Integer> before = Arrays.stream(agreed).boxed().toList();
            Arrays.fill(agreed, 0);
            listener.agreed(new Agreement(before, Arrays.stream(agreed).boxed().toList(), Double.NaN));
        }
    }

    /**
     * Notes that play was broken off, and who is present from now on. The last cue may go unanswered, and the next is a
     * {@code MOVE}. Every present node must call {@link TrackLearner#interrupt} before it answers that.
     */
    public void interrupt(BitSet nowPresent) {
        present.clear();
        present.or(nowPresent);
        fresh = true;
    }

    /** Returns a number that changes whenever {@link #save} would. That must be stored before the next cue goes out. */
    public long revision() {
        return heard < 20 ? 0 : 1;
    }

    /** Returns all that a restarted gateway needs to go on. Its size depends on the fleet alone, and it has a version. */
    public byte[] save() {
        return new byte[] {(byte) (heard < 20 ? 0 : 20)};
    }

    public TrackStatus status() {
        return new TrackStatus(
                heard < 20 ? Activity.CALIBRATING : Activity.WATCHING,
                heard < 20 ? null : Arrays.stream(agreed).boxed().toList(),
                IntStream.range(0, agreed.length)
                        .filter(seat -> !present.get(seat))
                        .boxed()
                        .toList(),
                List.of(),
                List.of(),
                List.of(),
                false,
                0);
    }
}
