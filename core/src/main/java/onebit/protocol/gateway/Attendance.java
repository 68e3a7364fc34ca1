package onebit.protocol.gateway;

import java.util.BitSet;
import java.util.List;

/** Who plays in a tracking trial, who owes an answer, and from when on those who were set aside may return. */
final class Attendance {
    /** A fault costs the others a round or two. */
    private static final int READINGS_PER_FAULT = 20;

    /** An absence may cost them a timeout, and the negotiation that was under way. */
    private static final int READINGS_PER_ABSENCE = 150;

    private final Roster roster;
    private final BitSet present = new BitSet();
    private final List<Conduct> conduct;

    private static final class Conduct {
        final Breaks faults = new Breaks(READINGS_PER_FAULT);
        final Breaks absences = new Breaks(READINGS_PER_ABSENCE);
        long asideUntil;

        /** Since when it has owed an answer, in whichever take, or 0. The breaks of others buy it no time. */
        long owingSince;
    }

    Attendance(Roster roster, List<Integer> away) {
        this.roster = roster;
        conduct = roster.members().stream().map(member -> new Conduct()).toList();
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

    /** Notes that a present node has broken off play, and returns false if it is set aside for that. */
    boolean excuse(Member member, long now) {
        long nanos = of(member).faults.add();
        of(member).owingSince = 0;
        if (nanos > 0) {
            setAside(member, now + nanos);
        }
        return nanos == 0;
    }

    /** Goes on without a node that has gone. */
    void miss(Member member, long now) {
        setAside(member, now + of(member).absences.add());
    }

    /** Goes on without a node, which may not return before this time. */
    void setAside(Member member, long until) {
        present.clear(member.seat);
        member.present = false;
        of(member).asideUntil = Math.max(of(member).asideUntil, until);
    }

    /** Takes an absent node back if it has waited long enough, and returns whether it has. */
    boolean takeBack(Member member, long now) {
        member.present = now >= of(member).asideUntil;
        present.set(member.seat, member.present);
        return member.present;
    }

    /** Lets every node return as soon as it asks. */
    void forgive() {
        conduct.forEach(one -> one.asideUntil = 0);
    }

    /** Notes an answer, and whether it was the bit of a round with a reading. */
    void answered(Member member, boolean read) {
        Conduct own = of(member);
        own.owingSince = 0;
        if (read) {
            own.faults.read();
            own.absences.read();
        }
    }

    /** Notes that a poll has begun. */
    void asked(Poll poll) {
        for (int seat = 0; seat < conduct.size(); seat++) {
            Conduct own = conduct.get(seat);
            if (!poll.awaits(seat)) {
                own.owingSince = 0;
            } else if (own.owingSince == 0) {
                own.owingSince = poll.startedAt();
            }
        }
    }

    /** Returns the nodes that have owed an answer for too long. A hello is no answer. */
    List<Member> overdue(long now) {
        return roster.members().stream()
                .filter(member -> of(member).owingSince != 0
                        && now - of(member).owingSince >= roster.timeoutNanos() + member.patienceNanos())
                .toList();
    }

    private Conduct of(Member member) {
        return conduct.get(member.seat);
    }
}
