package onebit.internal.learn.track;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Decides what a tracking fleet does next. Every activity takes a short step and comes back to {@link #next}. */
final class Agenda {
    /** The time from one reading of the agreed setting to the next, unless a reading takes longer. */
    private static final long WATCH_MILLIS = 2_000;

    /** A negotiation gives one part in this many of its time to reading. */
    private static final int READING_PARTS = 6;

    private static final long RECALIBRATION_MILLIS = 600_000;

    /** Models that were poor get another chance when the world changes after this time. */
    private static final long POOR_RETRY_MILLIS = 6 * 3_600_000L;

    /** A search by real moves disturbs the room, so it waits for a change that is this much larger than one for a walk. */
    private static final int SEARCH_DULLNESS = 2;

    /** Models are poor if more than this share of the nodes say so. */
    private static final double MANY = 0.2;

    private final Dialogue dialogue;
    private final Minutes minutes;
    private final Accord accord;
    private final RollCall rollCall;
    private final Negotiation negotiation;
    private final RealSearch search;
    private final Repairs repairs;
    private final Backoff recalibration = new Backoff(RECALIBRATION_MILLIS);
    private Activity activity = Activity.WAITING;
    private @Nullable Calibration calibration;
    private long calibratedAtMillis;
    private boolean poorRetryWanted;
    private boolean putOffSaid;
    private boolean fittedNobody;

    /** The setting to hold: the agreed one, but for seats that have only just been calibrated. */
    private int[] base;

    /** How many readings the nodes need before they can be asked anything. */
    private int readingsOwed;

    /** Whether this course has asked the nodes how good their models are. */
    private boolean judged;

    private boolean woken;

    /** Whether the nodes know what to compare the world with, now that a search by real moves rests. */
    private boolean marked;

    Agenda(Dialogue dialogue, Minutes minutes, RollCall rollCall) {
        this.rollCall = rollCall;
        this.dialogue = dialogue;
        this.minutes = minutes;
        accord = dialogue.accord;
        Proposals proposals = new Proposals(dialogue);
        GainMeter meter = new GainMeter(dialogue, Negotiation.WHOLE + 1);
        negotiation = new Negotiation(dialogue, minutes, proposals, meter);
        search = new RealSearch(dialogue, minutes, proposals, meter);
        repairs = new Repairs(dialogue, minutes);
        base = accord.agreed;
        activity = accord.reached() ? Activity.WATCHING : Activity.WAITING;
    }

    Activity activity() {
        return activity;
    }

    /** Takes up play at the start, or after it was broken off. Any node may have lost all but its model. */
    void resume() {
        repairs.interrupt();
        search.interrupt();
        keepProbeOf(dialogue.present);
        oweReadings();
        next();
    }

    /** Only seats that are about to negotiate may start from their last probe. The others go back to what was agreed. */
    private void keepProbeOf(BitSet seats) {
        int[] kept = accord.agreed.clone();
        seats.stream().forEach(seat -> kept[seat] = base[seat]);
        if (!Arrays.equals(kept, base)) {
            base = kept;
            negotiation.restart();
        }
    }

    private void oweReadings() {
        readingsOwed = Ambient.LEAST_READINGS;
        rollCall.owe();
    }

    private void next() {
        if (!dialogue.mayProbe() && calibration != null && !Arrays.equals(base, accord.agreed)) {
            base = accord.agreed;
            calibration.reopen();
        }
        if (calibration != null && !calibration.done() && dialogue.mayProbe()) {
            activity = Activity.CALIBRATING;
            Calibration current = calibration;
            current.step(() -> afterCalibrating(current));
        } else if (calibrationWanted() && (calibration == null || calibration.done()) && dialogue.mayProbe()) {
            calibrate();
        } else if (readingsOwed > 0) {
            readingsOwed--;
            watch(0);
        } else if (rollCall.owed() || (rollCall.due() && activity != Activity.SEARCHING)) {
            callRoll();
        } else if (roll().voters().isEmpty()
                || (calibration != null && !calibration.done() && negotiation.settling())) {
            idle();
        } else if ((calibration == null ? !judged : calibration.done()) && !negotiation.settling()) {
            judgeModels();
        } else if (accord.modelsPoor && !negotiation.settling()) {
            searchOrIdle();
        } else {
            keepUp();
        }
    }

    private void keepUp() {
        int suspect = dialogue.mayProbe() && !negotiation.settling() ? repairs.due(roll()) : -1;
        if (repairs.judgementDue()) {
            repairs.judgeMove(this::next);
        } else if (woken) {
            woken = false;
            negotiation.wake();
            next();
        } else if (suspect >= 0) {
            activity = Activity.CALIBRATING;
            repairs.remeasure(suspect, roll(), () -> {
                negotiation.restart();
                oweReadings();
                next();
            });
        } else if (!negotiation.awake() || (negotiation.concluding() && repairs.judging())) {
            idle();
        } else if (!Arrays.equals(dialogue.held(), base) || readingDue()) {
            watch(0);
        } else {
            activity = Activity.NEGOTIATING;
            negotiation.step(roll(), base, this::hold);
        }
    }

    private boolean readingDue() {
        long reading = dialogue.readingMillis();
        return dialogue.sinceReading() + reading >= Math.max(WATCH_MILLIS, READING_PARTS * reading);
    }

    private void searchOrIdle() {
        if (woken && marked) {
            woken = false;
            search.want();
            poorRetryWanted |= dialogue.millis() - calibratedAtMillis >= POOR_RETRY_MILLIS;
        }
        if (search.due() && dialogue.mayProbe()) {
            activity = Activity.SEARCHING;
            marked = false;
            search.step(roll(), setting -> {
                base = setting;
                next();
            });
        } else if (activity == Activity.SEARCHING) {
            activity = Activity.WATCHING;
            search.interrupt();
            oweReadings();
            next();
        } else if (!marked) {
            marked = true;
            dialogue.think(Query.of(Topic.MARK), bits -> {
                woken = false;
                next();
            });
        } else {
            idle();
        }
    }

    private void hold(int[] setting) {
        if (!Arrays.equals(setting, base)) {
            readingsOwed = Ambient.LEAST_READINGS;
            if (calibration == null) {
                repairs.moved(base);
            }
        }
        base = setting;
        next();
    }

    private void idle() {
        boolean overdue = calibrationWanted() || (calibration != null && !calibration.done());
        if (overdue && !putOffSaid) {
            putOffSaid = true;
            minutes.found(Discovery.CALIBRATION_PUT_OFF);
        }
        activity = accord.reached() ? Activity.WATCHING : Activity.WAITING;
        watch(Math.max(0, WATCH_MILLIS - dialogue.readingMillis()));
    }

    private void watch(long waitMillis) {
        dialogue.read(base, waitMillis, Query.of(Topic.WATCH, 0, accord.modelsPoor ? SEARCH_DULLNESS : 0), changed -> {
            repairs.read();
            changed.and(roll().voters());
            woken |= !changed.isEmpty();
            next();
        });
    }

    private void callRoll() {
        rollCall.call(base, changed -> {
            if (rollCall.awaitsReadings()) {
                oweReadings();
                next();
                return;
            }
            keepProbeOf(roll().voters());
            if (changed) {
                negotiation.restart();
                search.want();
            }
            if (accord.modelsPoor || calibration != null) {
                next();
            } else {
                repairs.inquire(roll(), this::next);
            }
        });
    }

    private Roll roll() {
        return rollCall.roll();
    }

    private boolean calibrationWanted() {
        BitSet reading = roll().reading;
        boolean lacking = false;
        for (int seat = reading.nextSetBit(0); seat >= 0; seat = reading.nextSetBit(seat + 1)) {
            lacking |= !roll().modelled.get(seat) || base[seat] == Cue.SAFE;
        }
        boolean wanted =
                accord.measured.isEmpty() || (lacking && !rollCall.owed()) || repairs.wornOut() || poorRetryWanted;
        return wanted && recalibration.due(dialogue.millis());
    }

    private void calibrate() {
        minutes.found(Discovery.CALIBRATING);
        calibration = new Calibration(dialogue);
        poorRetryWanted = false;
        putOffSaid = false;
        next();
    }

    private void afterCalibrating(Calibration current) {
        oweReadings();
        if (!current.done()) {
            next();
            return;
        }
        // Sensors that were not up yet get a second calibration as soon as they read.
        if (!current.fitted().isEmpty() || fittedNobody) {
            recalibration.putOff(dialogue.millis());
        }
        fittedNobody = current.fitted().isEmpty();
        calibratedAtMillis = dialogue.millis();
        base = accord.agreed.clone();
        current.fitted().stream()
                .filter(seat -> base[seat] == Cue.SAFE && accord.measured.get(seat))
                .forEach(seat -> base[seat] = Math.max(0, dialogue.held()[seat]));
        negotiation.settle();
        repairs.calibrated(current.fitted(), this::next);
    }

    /**
     * Once the fleet stands on the best that new models know, asks whether they are good enough to stay by. It asks after
     * a restart too, which may have come before that.
     */
    private void judgeModels() {
        dialogue.think(Query.of(Topic.POOR), poor -> {
            boolean werePoor = accord.modelsPoor;
            boolean fresh = calibration != null;
            calibration = null;
            judged = true;
            accord.modelsPoor = many(poor) || (werePoor && !fresh);
            accord.changed();
            if (accord.modelsPoor && (fresh || !werePoor)) {
                minutes.found(Discovery.MODELS_POOR, poor);
                search.begin();
            } else if (fresh) {
                minutes.found(Discovery.CALIBRATED);
            }
            next();
        });
    }

    private boolean many(BitSet seats) {
        return seats.cardinality() > MANY * roll().voters().cardinality();
    }
}
