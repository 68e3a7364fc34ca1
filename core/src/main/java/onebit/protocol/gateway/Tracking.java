package onebit.protocol.gateway;

import java.time.Duration;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import onebit.internal.learn.track.Cue;
import onebit.internal.protocol.Pace;
import onebit.internal.protocol.Ration;
import onebit.protocol.Message;
import onebit.protocol.Warnings;
import onebit.protocol.gateway.Admission.Arrival;
import org.jspecify.annotations.Nullable;

/**
 * The stage of a tracking trial from its set-up on: announces each cue to the nodes that are present, and collects their
 * bits. Whatever spoils a round or changes who is present opens a new take, and nothing is played again.
 */
final class Tracking implements TrialStage {
    private static final long HEARTBEAT_NANOS = Duration.ofSeconds(1).toNanos();
    private static final long CALL_NANOS = Duration.ofSeconds(10).toNanos();

    private final TrackLog log;
    private final Roster roster;
    private final Admission admission;
    private final GatewayPort port;
    private final Warnings warnings;
    private final Pace pace;
    private final Attendance attendance;
    private final int trial;
    private final Poll poll;
    private final BitSet bits = new BitSet();

    /** The seats that were taken back after a problem, and have yet to show by a reading that it is over. */
    private final BitSet retried = new BitSet();

    private final Map<Member, Visit> arrivals = new LinkedHashMap<>();
    private final Ration arrivalTakes = new Ration(Duration.ofSeconds(1), 3, Long.MIN_VALUE);
    private boolean held;
    private boolean leaving;
    private boolean wantsBits;
    private long waitNanos;
    private long callAt;

    /** The step that is announced when a cue's wait is over, or null if none is being waited for. */
    private Message.@Nullable Down delayed;

    private long delayedUntil;
    private long heartbeatAt;
    private Cue.Kind kind = Cue.Kind.MOVE;

    /** A hello that waits for its welcome: whether it showed twins, and whether the gateway had heard one before. */
    private record Visit(boolean twin, boolean known) {}

    Tracking(TrackLog log, Roster roster, Admission admission, GatewayPort port, Warnings warnings, Pace pace) {
        this.log = log;
        this.roster = roster;
        this.admission = admission;
        this.port = port;
        this.warnings = warnings;
        this.pace = pace;
        trial = log.trial();
        attendance = new Attendance(roster, log.away());
        poll = new Poll(port, roster.members().size(), new Message.Idle(trial, log.take()));
    }

    /** Opens the first take of this gateway's life, and welcomes these nodes to it. */
    Tracking start(List<Member> newcomers, boolean paused, long now) {
        held = paused;
        openFor(newcomers, now);
        return this;
    }

    /**
     * Welcomes a node that has been admitted, to a new take if it returns or has let go of its action.
     *
     * @param known whether this gateway had heard a hello of it before
     */
    void rejoin(Member member, Arrival arrival, boolean known, long now) {
        if (arrival == Arrival.REPEATED && attendance.has(member) && !arrivals.containsKey(member)) {
            admission.welcome(member, log);
            poll.hurry(now);
            return;
        }
        // Until its welcome it answers nothing, so it can vouch for nothing while it waits here.
        member.present = attendance.has(member);
        arrivals.merge(member, new Visit(arrival == Arrival.TWIN, known), (first, last) -> last.twin() ? last : first);
        seatArrivals(now);
    }

    /** Goes on at once without a node whose connection has ended. */
    void lose(Member member, String why, long now) {
        arrivals.remove(member);
        if (attendance.has(member)) {
            attendance.miss(member, now);
            goOnWithout(List.of(member), why, now);
            openFor(List.of(), now);
        }
    }

    /** Takes a node's answer, and returns false if it is a repeat, or answers anything but the current step. */
    boolean accept(Member member, Message.Answer answer, long now) {
        boolean current = answer.take() == log.take() && answer.round() == log.round();
        boolean fits = answer instanceof Message.Fault || (answer instanceof Message.Bit) == wantsBits;
        if (!current || !fits || !poll.accept(member.seat, now)) {
            return false;
        }
        member.heard(now);
        member.answeredAfter(now - poll.startedAt());
        boolean read = answer instanceof Message.Bit && kind != Cue.Kind.THINK;
        attendance.answered(member, read);
        if (answer instanceof Message.Fault fault) {
            roster.blame(member, now, "voided a round: " + fault.text());
            if (!attendance.excuse(member, now)) {
                goOnWithout(List.of(member), "it keeps failing", now);
            }
            openFor(List.of(), now);
            return true;
        }
        if (answer instanceof Message.Bit bit) {
            bits.set(member.seat, bit.value());
            member.sent(bit.value());
            if (read) {
                if (retried.get(member.seat)) {
                    retried.clear(member.seat);
                    port.inform(member.id + " is back");
                }
                member.problem = null;
                member.readWithin(now - poll.startedAt(), roster.timeoutNanos());
            }
        }
        if (poll.complete() && wantsBits) {
            log.hear(bits, now);
            playCue(false, now);
        } else if (poll.complete()) {
            askAfterTheWait(new Message.Read(trial, log.take(), log.round()), now);
        }
        return true;
    }

    /** Plays no more in this gateway's life. */
    void leave(long now) {
        leaving = true;
        openFor(List.of(), now);
        close(now);
    }

    /** Stores the counts as they are at the end. */
    void close(long now) {
        log.close(now);
    }

    @Override
    public Phase phase() {
        return pauseCause() == null ? Phase.EXPLORING : Phase.PAUSED;
    }

    @Override
    public @Nullable Cause pauseCause() {
        return held ? Cause.PAUSE_BY_OPERATOR : attendance.isEmpty() ? Cause.PAUSE_FOR_ABSENCE : null;
    }

    @Override
    public Poll poll() {
        return poll;
    }

    @Override
    public long due() {
        long chores = arrivals.isEmpty() ? callAt : Math.min(callAt, arrivalTakes.due());
        return Math.min(chores, delayed == null ? poll.due() : Math.min(delayedUntil, heartbeatAt));
    }

    /** It goes by its own count of who is overdue, and does its own repeating. */
    @Override
    public boolean moveOn(List<Member> silent, long now) {
        seatArrivals(now);
        if (now >= callAt) {
            callAt = now + CALL_NANOS;
            callTheAbsent();
            log.storeIfDue(now);
        }
        List<Member> overdue = attendance.overdue(now);
        if (!overdue.isEmpty()) {
            for (Member member : overdue) {
                member.missed(log.take(), poll.startedAt());
                attendance.miss(member, now);
            }
            goOnWithout(overdue, "no answer", now);
            openFor(List.of(), now);
        } else if (delayed == null) {
            if (now >= poll.due()) {
                poll.repeat(now);
            }
        } else if (now >= delayedUntil) {
            ask(delayed, now);
        } else if (now >= heartbeatAt) {
            heartbeatAt = now + HEARTBEAT_NANOS;
            port.announce(new Message.Idle(trial, log.take()));
        }
        return true;
    }

    @Override
    public void pause(long now) {
        if (!held) {
            held = true;
            openFor(List.of(), now);
        }
    }

    /** The operator may have mended something, so nodes that were set aside need not wait either. */
    @Override
    public void resume(long now) {
        attendance.forgive();
        if (held) {
            held = false;
            openFor(List.of(), now);
        }
    }

    /** Opens one take for all who have arrived. After a power cut, a take for each would bury a large fleet in cues. */
    private void seatArrivals(long now) {
        if (arrivals.isEmpty() || now < arrivalTakes.due()) {
            return;
        }
        List<Member> newcomers = List.copyOf(arrivals.keySet());
        boolean breaks = false;
        for (Map.Entry<Member, Visit> entry : arrivals.entrySet()) {
            breaks |= seat(entry.getKey(), entry.getValue(), now);
        }
        arrivals.clear();
        if (breaks) {
            arrivalTakes.take(now);
            openFor(newcomers, now);
        } else {
            newcomers.forEach(member -> admission.welcome(member, log));
            poll.hurry(now);
        }
    }

    /** Decides whether a node plays from now on, and returns whether that needs a new take. */
    private boolean seat(Member member, Visit visit, long now) {
        boolean was = attendance.has(member);
        if (visit.twin()) {
            attendance.setAside(member, now + roster.timeoutNanos());
        }
        boolean is = attendance.has(member)
                ? held || !visit.known() || attendance.excuse(member, now)
                : attendance.takeBack(member, now);
        if (was && !is) {
            goOnWithout(List.of(member), "it keeps letting go of its seat", now);
        } else if (is && !was) {
            retried.set(member.seat, member.problem != null);
            port.inform(member.problem == null ? member.id + " is back" : "trying " + member.id + " again");
        }
        return was || is;
    }

    /** A node of an older release understands no message of this stage. It does answer a call, and can then be named. */
    private void callTheAbsent() {
        for (Member member : roster.members()) {
            if (!attendance.has(member)) {
                port.tell(member.id, new Message.Call(trial));
            } else if (held && member.heardAt == 0) {
                // Nobody answers a rest, so a gateway that starts paused would not know who is there.
                admission.askForHello(member, log);
            }
        }
    }

    private void goOnWithout(List<Member> gone, String why, long now) {
        String names = Roster.names(gone);
        String text = attendance.isEmpty() ? "waiting, with no node left after " : "going on without ";
        warnings.raise("without " + names, now, text + names + ": " + why);
    }

    private void openFor(List<Member> newcomers, long now) {
        delayed = null;
        log.open(attendance.present(), held, now);
        newcomers.forEach(member -> admission.welcome(member, log));
        if (pauseCause() == null && !leaving) {
            playCue(true, now);
        } else {
            poll.start(
                    new Message.Rest(trial, log.take(), log.agreed(), attendance.present()), new BitSet(), kind, now);
            attendance.asked(poll);
        }
    }

    private void playCue(boolean opening, long now) {
        Cue cue = log.next(now);
        if (!pace.admits(log.take(), log.round(), cue)) {
            pause(now);
            return;
        }
        log.play();
        bits.clear();
        kind = cue.kind();
        waitNanos = kind == Cue.Kind.THINK ? 0 : pace.waitMillis(cue) * 1_000_000;
        Message.Down round =
                new Message.TrackRound(trial, log.take(), log.round(), opening, cue.toBytes(), attendance.present());
        if (kind == Cue.Kind.MOVE) {
            ask(round, now);
        } else {
            askAfterTheWait(round, now);
        }
    }

    private void askAfterTheWait(Message.Down step, long now) {
        if (waitNanos <= 0) {
            ask(step, now);
        } else {
            delayed = step;
            delayedUntil = now + waitNanos;
            heartbeatAt = Math.min(now + HEARTBEAT_NANOS, poll.announcedAt() + HEARTBEAT_NANOS);
        }
    }

    private void ask(Message.Down step, long now) {
        delayed = null;
        boolean read = step instanceof Message.Read;
        wantsBits = read || kind != Cue.Kind.MOVE;
        poll.start(step, attendance.present(), read ? Message.Read.class : kind, now);
        attendance.asked(poll);
    }
}
