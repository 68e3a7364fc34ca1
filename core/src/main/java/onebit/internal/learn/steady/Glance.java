package onebit.internal.learn.steady;

import onebit.learn.Setup;

/**
 * One round of the check: all hold {@link #action}, read, and answer with a bit. A look is a few visits, each of which holds
 * one of two reference joint actions. Under the plain one all take their first action; under the busy one most take another.
 *
 * @param purpose what the bit says
 * @param visit the visit's number in its look; the odd ones hold the busy reference
 * @param index the round's number in its visit
 */
public record Glance(Purpose purpose, int visit, int index) {
    /** Up to this many agents, all with two actions may take the second at once, as a learner would soon have them do. */
    private static final int SMALL_FLEET = 16;

    private static final int BYTE = 0xFF;

    /** What a bit says. The order is part of {@link #code}. */
    public enum Purpose {
        /** Nothing: the node keeps the reading, to compare later ones with. */
        RECORD,
        /** 1: the readings of this look have not yet been as they were at first. */
        COMPARE,
        /** 1: the node could not judge every look. */
        ROLL_CALL
    }

    public Glance {
        if (visit < 0 || visit > BYTE || index < 0 || index > BYTE) {
            throw new IllegalArgumentException("a look has no round " + index + " in visit " + visit);
        }
    }

    /**
     * Reads what {@link #code} returned.
     *
     * @throws IllegalArgumentException if the number is no round of a check
     */
    public static Glance ofCode(int code) {
        if (code >>> 16 >= Purpose.values().length) {
            throw new IllegalArgumentException(code + " is no round of a check");
        }
        return new Glance(Purpose.values()[code >>> 16], code >>> 8 & BYTE, code & BYTE);
    }

    /** Returns the whole question as a number below 2^18. */
    @SuppressWarnings("EnumOrdinal")
    public int code() {
        return purpose.ordinal() << 16 | visit << 8 | index;
    }

    /** Returns false only if everyone holds what they held in the round before. */
    public boolean moves() {
        return index == 0;
    }

    /** Returns the action that a seat holds. */
    public int action(Setup setup, int seat) {
        return action(setup.agents(), seat, setup.profiles().get(seat).actions());
    }

    /** Returns the action that a seat holds, given the size of the fleet and how many actions the seat has. */
    public int action(int agents, int seat, int actions) {
        return busy() ? busyAction(agents, seat, actions) : 0;
    }

    boolean busy() {
        return visit % 2 == 1;
    }

    static int busyAction(int agents, int seat, int actions) {
        if (actions == 1 || (actions == 2 && agents > SMALL_FLEET)) {
            return seat % actions;
        }
        return 1 + seat % (actions - 1);
    }
}
