package onebit.internal.protocol;

import java.util.BitSet;
import java.util.List;
import onebit.internal.learn.track.Activity;
import onebit.internal.learn.track.Agreement;
import onebit.internal.learn.track.TrackCourse;
import onebit.internal.learn.track.TrackListener;
import onebit.internal.learn.track.TrackStatus;
import onebit.learn.Setup;
import onebit.protocol.FieldReader;
import onebit.protocol.FieldWriter;
import org.jspecify.annotations.Nullable;

/**
 * All that a ledger keeps of a tracking trial beyond its set-up. Each replaces the last, and its size depends on the fleet
 * alone.
 *
 * @param course what the course saved; nobody changes the bytes
 * @param lastTake no later take has been announced, so a restarted gateway goes on after it
 * @param rounds the rounds played by then
 * @param voidRounds the rounds broken off by then
 * @param paused whether the operator has paused it
 * @param away the seats that the fleet was going on without, in order
 * @param latest the last changes of the agreed setting, at most {@link #MOST_CHANGES}, with the latest last
 * @param snapshot what the course knew then and does not save, or null
 */
@SuppressWarnings("ArrayRecordComponent")
public record TrackStanding(
        byte[] course,
        int lastTake,
        long rounds,
        long voidRounds,
        boolean paused,
        List<Integer> away,
        List<TrackView.Change> latest,
        @Nullable Snapshot snapshot) {
    public static final int MOST_CHANGES = 50;

    private static final int VERSION = 1;
    private static final int PAUSED = 1;
    private static final int HAS_SNAPSHOT = 2;

    /** The part of a {@link TrackStatus} that a resumed course has to find out again, for reports. */
    public record Snapshot(Activity activity, List<Integer> underThreshold, List<Integer> unmodelled) {}

    /** Makes a standing without a snapshot. */
    public TrackStanding(
            byte[] course,
            int lastTake,
            long rounds,
            long voidRounds,
            boolean paused,
            List<Integer> away,
            List<TrackView.Change> latest) {
        this(course, lastTake, rounds, voidRounds, paused, away, latest, null);
    }

    /**
     * Reads what {@link #toBytes} wrote.
     *
     * @throws IllegalArgumentException if the bytes are malformed or of a later version
     */
    public static TrackStanding fromBytes(byte[] bytes) {
        FieldReader in = new FieldReader(bytes);
        if (in.u8() != VERSION) {
            throw new IllegalArgumentException("the tracking trial was stored by a later release");
        }
        int length = in.i32();
        if (length < 0 || length > bytes.length) {
            throw new IllegalArgumentException("bytes are missing");
        }
        byte[] course = new byte[length];
        for (int i = 0; i < length; i++) {
            course[i] = (byte) in.u8();
        }
        int lastTake = in.u16();
        long rounds = in.i64();
        long voidRounds = in.i64();
        int flags = in.u8();
        TrackStanding standing = new TrackStanding(
                course,
                lastTake,
                rounds,
                voidRounds,
                (flags & PAUSED) != 0,
                numbers(in),
                in.list(() ->
                        new TrackView.Change(in.i64(), in.i64(), new Agreement(numbers(in), numbers(in), in.f64()))),
                (flags & HAS_SNAPSHOT) == 0
                        ? null
                        : new Snapshot(Activity.valueOf(in.text()), numbers(in), numbers(in)));
        in.requireEnd();
        return standing;
    }

    public byte[] toBytes() {
        FieldWriter out = new FieldWriter().u8(VERSION).i32(course.length).bytes(course);
        out.u16(lastTake).i64(rounds).i64(voidRounds).u8((paused ? PAUSED : 0) | (snapshot == null ? 0 : HAS_SNAPSHOT));
        write(out, away);
        out.u16(latest.size());
        for (TrackView.Change change : latest) {
            out.i64(change.number()).i64(change.epochMillis());
            write(out, change.agreement().before());
            write(out, change.agreement().after());
            out.f64(change.agreement().gain());
        }
        if (snapshot != null) {
            out.text(snapshot.activity().name());
            write(out, snapshot.underThreshold());
            write(out, snapshot.unmodelled());
        }
        return out.toBytes();
    }

    /**
     * Returns the trial as it stood.
     *
     * @throws IllegalArgumentException if it does not belong to this set-up
     */
    public TrackView view(Setup setup) {
        TrackCourse resumed = new TrackCourse(setup, course, TrackListener.NONE);
        BitSet present = new BitSet();
        present.set(0, setup.agents());
        away.stream().filter(seat -> seat >= 0).forEach(present::clear);
        resumed.interrupt(present);
        TrackStatus saved = resumed.status();
        return new TrackView(
                snapshot == null
                        ? saved
                        : new TrackStatus(
                                snapshot.activity(),
                                saved.agreed(),
                                saved.away(),
                                snapshot.underThreshold(),
                                snapshot.unmodelled(),
                                saved.inert(),
                                saved.modelsPoor(),
                                saved.moves()),
                latest);
    }

    private static List<Integer> numbers(FieldReader in) {
        return in.list(() -> (int) (short) in.u16());
    }

    private static void write(FieldWriter out, List<Integer> numbers) {
        out.u16(numbers.size());
        numbers.forEach(out::u16);
    }
}
