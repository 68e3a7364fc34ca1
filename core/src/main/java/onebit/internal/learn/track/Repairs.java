package onebit.internal.learn.track;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Finds the seats whose effects the models no longer hold, and has just those measured again. A seat is suspect when its
 * move surprises a node, or when every node's reading jumps as if that seat had gone to its first or last action.
 */
final class Repairs {
    /** A move is judged once most of the nodes' window of readings lies after it. */
    private static final long JUDGED_AFTER_MILLIS = Ambient.WINDOW_MILLIS * 2 / 3;

    /** A surprise that more seats than this may have caused says too little about any one of them. */
    private static final int MOST_BLAMED = 4;

    /** A move that answers a jump blurs it for a while, so it is gone into more than once. */
    private static final int FIRST_INQUIRY = 2;

    private static final int LAST_INQUIRY = 4;
    private static final int READINGS_PER_VISIT = 3;
    private static final int MOST_VISITS = 6;
    private static final long FALSE_ALARM_MILLIS = 600_000;
    private static final long INERT_RECHECK_MILLIS = 3_600_000;

    /** When this share of the effects has changed within an hour, calibrating is cheaper than going on. */
    private static final double WORN_SHARE = 0.4;

    private static final int LEAST_WORN = 3;
    private static final long WORN_MILLIS = 3_600_000;

    private final Dialogue dialogue;
    private final Minutes minutes;
    private final Accord accord;
    private final BitSet suspects = new BitSet();

    /** The seats whose last move was a surprise. One can be chance, such as a cloud at that moment. */
    private final BitSet warned = new BitSet();

    private final BitSet rechecks = new BitSet();
    private final BitSet worn = new BitSet();
    private final Backoff falseAlarms = new Backoff(FALSE_ALARM_MILLIS);
    private final Backoff inertChecks = new Backoff(INERT_RECHECK_MILLIS);
    private long wornSince;
    private int[] beforeMove = Query.NO_SETTING;
    private long movedAtMillis;
    private int readingsSinceMove;
    private int jumps;

    /** The seats whose readings the last probes reached. */
    private BitSet sensing = new BitSet();

    Repairs(Dialogue dialogue, Minutes minutes) {
        this.dialogue = dialogue;
        this.minutes = minutes;
        accord = dialogue.accord;
        inertChecks.putOff(0);
    }

    /** Forgets all doubts, because the models are new, and asks which seats have no effect in them. */
    void calibrated(BitSet fitted, Runnable then) {
        sensing = fitted;
        suspects.clear();
        rechecks.clear();
        warned.clear();
        worn.clear();
        interrupt();
        findInert(0, then);
    }

    void interrupt() {
        beforeMove = Query.NO_SETTING;
    }

    void moved(int[] before) {
        beforeMove = before;
        movedAtMillis = dialogue.millis() + accord.holdMillis;
        readingsSinceMove = 0;
    }

    void read() {
        readingsSinceMove++;
    }

    /** Returns whether the last move is still to be judged. The next must wait for that. */
    boolean judging() {
        return beforeMove.length > 0;
    }

    boolean judgementDue() {
        return judging()
                && dialogue.millis() - movedAtMillis >= JUDGED_AFTER_MILLIS
                && readingsSinceMove >= Ambient.LEAST_READINGS;
    }

    void judgeMove(Runnable then) {
        int[] before = beforeMove;
        int[] held = dialogue.held();
        interrupt();
        dialogue.thinkOver(Query.of(Topic.SURPRISED), surprised -> {
            List<int[]> undone = new ArrayList<>();
            BitSet movers = new BitSet();
            for (int seat = 0; seat < held.length; seat++) {
                if (before[seat] != held[seat] && before[seat] != Cue.SAFE) {
                    movers.set(seat);
                    undone.add(new int[] {seat, before[seat]});
                    undone.addAll(failuresOf(seat));
                }
            }
            if (surprised.isEmpty()) {
                warned.andNot(movers);
                then.run();
                return;
            }
            if (movers.cardinality() <= MOST_BLAMED) {
                BitSet again = (BitSet) movers.clone();
                again.and(warned);
                again.andNot(accord.inert);
                suspects.or(again);
                warned.xor(movers);
            }
            suspect(undone, then);
        });
    }

    /**
     * Asks whether a reading has jumped, and if so whether one seat's failure would explain that. It is to be called every
     * few seconds, and goes into a jump from the second time, when it has reached every node's median.
     */
    void inquire(Roll roll, Runnable then) {
        dialogue.think(Query.of(Topic.JUMPED), jumped -> {
            jumps = jumped.isEmpty() ? 0 : jumps + 1;
            List<int[]> failures = new ArrayList<>();
            boolean asks = jumps >= FIRST_INQUIRY && jumps <= LAST_INQUIRY && suspects.isEmpty();
            for (int seat : asks ? roll.movable() : new int[0]) {
                failures.addAll(failuresOf(seat));
            }
            suspect(failures, then);
        });
    }

    private List<int[]> failuresOf(int seat) {
        return IntStream.of(0, dialogue.shape[seat] - 1)
                .filter(action -> action != dialogue.held()[seat])
                .mapToObj(action -> new int[] {seat, action})
                .toList();
    }

    /** Returns whether so much has changed that the fleet should calibrate. */
    boolean wornOut() {
        return worn.cardinality() >= Math.max(LEAST_WORN, WORN_SHARE * dialogue.shape.length);
    }

    /** Returns the seat whose effect is to be measured now, or −1. */
    int due(Roll roll) {
        long now = dialogue.millis();
        if (inertChecks.due(now) && !accord.inert.isEmpty()) {
            inertChecks.putOff(now);
            rechecks.or(accord.inert);
        }
        for (int seat = roll.voters().nextSetBit(0);
                seat >= 0;
                seat = roll.voters().nextSetBit(seat + 1)) {
            boolean due =
                    !accord.measured.get(seat) || (suspects.get(seat) && falseAlarms.due(now)) || rechecks.get(seat);
            if (due && accord.agreed[seat] != Cue.SAFE && dialogue.shape[seat] > 1) {
                return seat;
            }
        }
        return -1;
    }

    /** Has one seat leave the agreed setting and come back a few times. */
    void remeasure(int seat, Roll roll, Runnable then) {
        sensing = roll.voters();
        int[] base = accord.agreed;
        int others = dialogue.shape[seat] - 1;
        int visits = Math.min(MOST_VISITS, 2 * others);
        List<int[]> route = new ArrayList<>(List.of(base));
        for (int visit = 0; visit < visits; visit++) {
            int other = others <= MOST_VISITS ? visit % others : visit * (others - 1) / (MOST_VISITS - 1);
            route.add(JointSettings.with(base, seat, other < base[seat] ? other : other + 1));
            route.add(base);
        }
        int stamp = dialogue.stamp();
        interrupt();
        follow(
                route,
                0,
                stamp,
                then,
                () -> dialogue.thinkOver(Query.of(Topic.REFIT, stamp, seat), changed -> {
                    conclude(seat, !changed.isEmpty());
                    // Clouds can hide an effect as well as a dead lamp does, but they do not refute the model.
                    if (changed.isEmpty()) {
                        then.run();
                    } else {
                        askIfInert(seat, stamp, then);
                    }
                }));
    }

    private void conclude(int seat, boolean changed) {
        long now = dialogue.millis();
        if (changed && accord.measured.get(seat)) {
            minutes.found(Discovery.REFITTED, seat);
            falseAlarms.reset();
            suspects.clear();
            if (now - wornSince > WORN_MILLIS) {
                worn.clear();
                wornSince = now;
            }
            worn.set(seat);
        } else if (suspects.get(seat) && suspects.cardinality() == 1) {
            falseAlarms.putOff(now);
        }
        rechecks.clear(seat);
        suspects.clear(seat);
        warned.clear(seat);
        accord.measured.set(seat);
        accord.changed();
    }

    private void follow(List<int[]> route, int reading, int stamp, Runnable brokenOff, Runnable then) {
        if (reading == READINGS_PER_VISIT * route.size()) {
            then.run();
        } else if (!dialogue.mayProbe()) {
            brokenOff.run();
        } else {
            Query query = Query.of(Topic.REPROBE, stamp, 0);
            dialogue.read(
                    route.get(reading / READINGS_PER_VISIT),
                    0,
                    query,
                    bits -> follow(route, reading + 1, stamp, brokenOff, then));
        }
    }

    /** Suspects the seats whose changes explain the jump, unless so many do that it must be the ambient's. */
    private void suspect(List<int[]> changes, Runnable then) {
        BitSet explaining = new BitSet();
        explain(changes, 0, explaining::set, () -> {
            explaining.andNot(accord.inert);
            if (explaining.cardinality() <= MOST_BLAMED) {
                suspects.or(explaining);
            }
            then.run();
        });
    }

    /** Asks of each change, a seat and an action, whether it explains the jump, and hands over the seats that all say do. */
    private void explain(List<int[]> changes, int index, IntConsumer found, Runnable then) {
        if (index == changes.size()) {
            then.run();
            return;
        }
        int seat = changes.get(index)[0];
        int[] held = dialogue.held();
        int[] instead = JointSettings.with(held, seat, changes.get(index)[1]);
        dialogue.think(new Query(Topic.EXPLAINS, 0, 0, held, instead, Query.NO_CUTS), explained -> {
            if (explained.equals(dialogue.present)) {
                found.accept(seat);
            }
            explain(changes, index + 1, found, then);
        });
    }

    private void findInert(int seat, Runnable then) {
        if (seat == dialogue.shape.length) {
            then.run();
        } else {
            askIfInert(seat, 0, () -> findInert(seat + 1, then));
        }
    }

    /** A seat that is away or has no reading might feel its own effect, so nothing is concluded of it. */
    private void askIfInert(int seat, int stamp, Runnable then) {
        dialogue.think(Query.of(Topic.FEELS, stamp, seat), feeling -> {
            boolean inert =
                    feeling.isEmpty() && sensing.get(seat) && accord.measured.get(seat) && dialogue.shape[seat] > 1;
            if (inert != accord.inert.get(seat)) {
                accord.inert.set(seat, inert);
                accord.changed();
                if (inert) {
                    minutes.found(Discovery.INERT, seat);
                    inertChecks.reset();
                    inertChecks.putOff(dialogue.millis());
                }
            }
            then.run();
        });
    }
}
