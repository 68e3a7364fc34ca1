package onebit.protocol.gateway;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Who plays in a tracking trial. Every break of play that a node causes counts against it. From the third on it is set
 * aside, each time for twice as long, and a minute of play makes up for one.
 */
final class Attendance {
    private static final int FREE_BREAKS = 2;
    private static final long FORGIVING_NANOS = Duration.ofMinutes(1).toNanos();
    private static final long LEAST_ASIDE_NANOS = Duration.ofSeconds(10).toNanos();
    private static final int MOST_DOUBLINGS = 5;

    private final Roster roster;
    private final BitSet present = new BitSet();
    private final int[] breaks;
    private final long[] playingSince;
    private final long[] asideUntil;

    /** Since when a seat has owed an answer, in whichever take, or 0. Others' breaks buy it no time. */
    private final long[] owingSince;

    Attendance(Roster roster, List<Integer> away, long now) {
        this.roster = roster;
        int seats = roster.members().size();
        breaks = new int[seats];
        playingSince = new long[seats];
        asideUntil = new long[seats];
        owingSince = new long[seats];
        Arrays.fill(playingSince, now);
        roster.members().forEach(member -> present.set(member.seat, !away.contains(member.seat)));
    }

    BitSet present() {
        return (BitSet) present.clone();
    }

    boolean has(Member member) {
        return present.get(member.seat);
    }

    boolean isEmpty() {
        return present.isEmpty();
    }

    /** Counts a break against a present node, and returns false if that was one too many, so that it is set aside. */
    boolean excuse(Member member, long now) {
        int seat = member.seat;
        long left = Math.max(0, breaks[seat] - (now - playingSince[seat]) / FORGIVING_NANOS);
        breaks[seat] = (int) Math.min(left + 1, FREE_BREAKS + 1 + MOST_DOUBLINGS);
        playingSince[seat] = now;
        owingSince[seat] = 0;
        if (breaks[seat] <= FREE_BREAKS) {
            return true;
        }
        setAside(member, now + (LEAST_ASIDE_NANOS << (breaks[seat] - FREE_BREAKS - 1)));
        return false;
    }

    /** Goes on without a node, which may not return before this time. */
    void setAside(Member member, long until) {
        present.clear(member.seat);
        member.present = false;
        asideUntil[member.seat] = Math.max(asideUntil[member.seat], until);
    }

    /** Takes an absent node back if it has waited long enough, and returns whether it has. */
    boolean takeBack(Member member, long now) {
        member.present = now >= asideUntil[member.seat];
        present.set(member.seat, member.present);
        playingSince[member.seat] = now;
        owingSince[member.seat] = 0;
        return member.present;
    }

    /** Lets every node return as soon as it asks. */
    void forgive() {
        Arrays.fill(breaks, 0);
        Arrays.fill(asideUntil, 0);
    }

    void answered(Member member) {
        owingSince[member.seat] = 0;
    }

    /** Notes that a poll has begun. */
    void asked(Poll poll) {
        for (int seat = 0; seat < owingSince.length; seat++) {
            if (!poll.awaits(seat)) {
                owingSince[seat] = 0;
            } else if (owingSince[seat] == 0) {
                owingSince[seat] = poll.startedAt();
            }
        }
    }

    /** Returns the nodes that have owed an answer for too long. A hello is no answer. */
    List<Member> overdue(long now) {
        return roster.members().stream()
                .filter(member -> owingSince[member.seat] != 0
                        && now - owingSince[member.seat] >= roster.timeoutNanos() + member.patienceNanos())
                .toList();
    }
}
