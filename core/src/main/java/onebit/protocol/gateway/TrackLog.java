package onebit.protocol.gateway;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import onebit.internal.learn.track.Agreement;
import onebit.internal.learn.track.Cue;
import onebit.internal.learn.track.Discovery;
import onebit.internal.learn.track.TrackCourse;
import onebit.internal.learn.track.TrackListener;
import onebit.internal.learn.track.TrackStatus;
import onebit.internal.protocol.Pace;
import onebit.internal.protocol.TrackStanding;
import onebit.internal.protocol.TrackView;
import onebit.learn.Setup;
import onebit.protocol.Takes;
import onebit.protocol.Wire;

/** A tracking trial's course, take and counts, and when they go to the ledger. None of it grows with the trial's age. */
final class TrackLog implements TrialLog {
    /** Takes are set aside in the ledger this many at a time, so that opening one is seldom a write. */
    private static final int TAKES_AHEAD = 256;

    private static final long AWAY_NANOS = Duration.ofMinutes(1).toNanos();
    private static final long COUNTS_NANOS = Duration.ofMinutes(10).toNanos();

    private final Ledger ledger;
    private final Setup setup;
    private final Pace pace;
    private final TrackNews news;
    private final TrackCourse course;
    private final Deque<TrackView.Change> latest = new ArrayDeque<>();
    private int take;
    private int lastTake;
    private long rounds;
    private long voidRounds;
    private boolean paused;
    private boolean playing;
    private List<Integer> away = List.of();
    private List<Integer> storedAway = List.of();
    private long storedRevision;
    private long storedRounds;
    private long storedAt;

    /** The time of the call in which the course speaks to its listener. */
    private long time;

    /** Throws {@link IllegalArgumentException} if the learner cannot take this set-up. */
    TrackLog(Ledger ledger, Setup setup, Pace pace, TrackNews news) {
        this.ledger = ledger;
        this.setup = setup;
        this.pace = pace;
        this.news = news;
        TrackStanding stored = ledger.standing();
        take = stored == null ? RoundLog.lastTake(ledger) : stored.lastTake();
        lastTake = take;
        if (stored != null) {
            rounds = stored.rounds();
            voidRounds = stored.voidRounds();
            paused = stored.paused();
            away = stored.away();
            latest.addAll(stored.latest());
        }
        course = new TrackCourse(setup, stored == null ? null : stored.course(), new Listener());
        storedRevision = course.revision();
    }

    int trial() {
        return ledger.charter().trial();
    }

    @Override
    public Setup setup() {
        return setup;
    }

    @Override
    public int take() {
        return take;
    }

    long rounds() {
        return rounds;
    }

    long voidRounds() {
        return voidRounds;
    }

    /** Returns the current round's number on the wire, which wraps. */
    long round() {
        return rounds & Wire.MAX_ROUNDS;
    }

    List<Integer> away() {
        return away;
    }

    /** Returns each seat's agreed action, or {@link Cue#SAFE}. */
    List<Integer> agreed() {
        List<Integer> agreed = course.status().agreed();
        return agreed == null ? Collections.nCopies(setup.agents(), Cue.SAFE) : agreed;
    }

    TrackView view() {
        return new TrackView(course.status(), List.copyOf(latest));
    }

    /** Breaks off the current round, and opens the next take among these seats. It may be announced on return. */
    void open(BitSet present, boolean byOperator, long now) {
        time = now;
        news.flush();
        voidRounds += playing ? 1 : 0;
        playing = false;
        course.interrupt((BitSet) present.clone());
        BitSet absent = (BitSet) present.clone();
        absent.flip(0, setup.agents());
        away = absent.stream().boxed().toList();
        boolean mustStore = take == lastTake || byOperator != paused;
        paused = byOperator;
        if (take == lastTake) {
            lastTake = (take + TAKES_AHEAD) & 0xFFFF;
        }
        take = Takes.next(take);
        if (mustStore) {
            store(now);
        } else {
            storeIfDue(now);
        }
    }

    /** Returns the next cue. Whatever led to it is durable. */
    Cue next(long now) {
        time = now;
        Cue cue = course.next(pace.millis(now), pace.mayProbe());
        storeIfDue(now);
        return cue;
    }

    /** Notes that the cue is in play, so that a break voids a round. */
    void play() {
        playing = true;
    }

    void hear(BitSet bits, long now) {
        time = now;
        playing = false;
        rounds++;
        news.flush();
        course.hear(bits);
    }

    /** Says and stores all that is still owed. */
    void close(long now) {
        news.flush();
        store(now);
    }

    void storeIfDue(long now) {
        long age = now - storedAt;
        if (course.revision() != storedRevision
                || (age >= AWAY_NANOS && !away.equals(storedAway))
                || (age >= COUNTS_NANOS && rounds != storedRounds)) {
            store(now);
        }
    }

    void store(long now) {
        TrackStatus status = course.status();
        ledger.stand(new TrackStanding(
                course.save(),
                lastTake,
                rounds,
                voidRounds,
                paused,
                away,
                List.copyOf(latest),
                new TrackStanding.Snapshot(status.activity(), status.underThreshold(), status.unmodelled())));
        storedRevision = course.revision();
        storedAway = away;
        storedRounds = rounds;
        storedAt = now;
    }

    private final class Listener implements TrackListener {
        @Override
        public void agreed(Agreement agreement) {
            long number = latest.isEmpty() ? 0 : latest.getLast().number() + 1;
            latest.add(new TrackView.Change(number, pace.epochMillis(time), agreement));
            if (latest.size() > TrackStanding.MOST_CHANGES) {
                latest.removeFirst();
            }
            news.agreed(agreement, pace.millis(time));
        }

        @Override
        public void found(Discovery discovery, List<Integer> seats) {
            news.found(discovery, seats, pace.millis(time));
        }
    }
}
