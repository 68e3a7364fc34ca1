package onebit.internal.learn.track;

import java.util.Arrays;

/** Holds an agent's model against its readings of the agreed setting: every real move is a test of it. */
final class ModelWatch {
    /** The fleet is woken by a change of this share of the spread that the actions can cause. */
    private static final double WAKE_SHARE = 0.06;

    /** It must also be this many typical changes between two readings, or noise would never let a long walk end. */
    private static final double WAKE_JITTERS = 3;

    /** A change is more than chance at this many times what is usual. */
    private static final double SURE = 3;

    /** A model may miss this share of the change that it predicts. */
    private static final double TOLERANCE = 0.2;

    /** Misses under this share of the spread are not worth a probe. */
    private static final double MATTERS = 0.1;

    /** An effect under this many of the model's errors may be the fit's own. */
    private static final double FELT_ERRORS = 2;

    /** After this many failed readings in a row, the earlier ones are too old to go by. */
    private static final int BLIND_AFTER = 10;

    private final int[] shape;
    private final int own;
    private final Ambient ambient;
    private ReadingModel model;
    private int[] watched = Query.NO_SETTING;
    private int failures;

    /** The setting before the last move, or none if that move cannot be judged. */
    private int[] before = Query.NO_SETTING;

    private double presentBefore;
    private double latestBefore;
    private double usualBefore;

    ModelWatch(int[] shape, ReadingModel model) {
        this.shape = shape;
        this.model = model;
        own = model.form.own;
        ambient = new Ambient(shape[own]);
    }

    ReadingModel model() {
        return model;
    }

    void replace(ReadingModel next, boolean whole) {
        model = next;
        forget();
        if (whole) {
            ambient.forgetOtherActions();
        }
    }

    /** Forgets the readings so far, which no longer say what the model misses. */
    void forget() {
        before = Query.NO_SETTING;
        ambient.restart();
    }

    /** Notes that others may have moved unannounced. */
    void interrupt() {
        before = Query.NO_SETTING;
    }

    void add(int[] setting, double reading, long millis) {
        if (!Arrays.equals(setting, watched)) {
            moveTo(setting, millis);
        }
        if (Double.isFinite(reading)) {
            failures = 0;
            ambient.add(millis, reading - model.predict(setting));
        } else if (++failures >= BLIND_AFTER) {
            ambient.restart();
        }
    }

    boolean reading() {
        return ambient.known();
    }

    Outlook outlook(int stamp, Appraisal appraisal, int[] held, long millis) {
        return new Outlook(stamp, model, ambient, appraisal, held, shape[own], millis);
    }

    boolean changedSince(double miss, int dullness) {
        double least = Math.max(
                WAKE_SHARE * model.accuracy.spread,
                WAKE_JITTERS * Math.max(ambient.jitter(), model.accuracy.noise / 2));
        return reading() && !(Math.abs(ambient.present() - miss) <= (1 + dullness) * least);
    }

    double volatility() {
        return ambient.volatility();
    }

    double miss() {
        return ambient.present();
    }

    boolean underThreshold(Appraisal appraisal) {
        return reading()
                && watched[own] != Cue.SAFE
                && appraisal.underThreshold(model.predict(watched) + ambient.present(), watched[own]);
    }

    /**
     * Returns what the model missed of the last move. A shadow may have spoilt the last readings before it, and a step
     * those before them, so only what both agree on counts.
     */
    private double missOfMove() {
        double now = ambient.present();
        double one = now - presentBefore;
        double other = now - latestBefore;
        return one * other <= 0 ? 0 : Math.abs(one) < Math.abs(other) ? one : other;
    }

    boolean surprised() {
        if (before.length == 0 || !reading()) {
            return false;
        }
        double predicted = 0;
        for (int seat = 0; seat < shape.length; seat++) {
            if (before[seat] != watched[seat]) {
                predicted =
                        Math.max(predicted, Math.abs(change(watched, JointSettings.with(watched, seat, before[seat]))));
            }
        }
        double allowed = Math.max(usualBefore, usual()) + TOLERANCE * predicted;
        return Math.abs(missOfMove()) > allowed;
    }

    /** Returns whether power from outside the fleet drowns the effects that the model holds. */
    boolean drowned() {
        return model.form.blend.sign * ambient.present() > usual();
    }

    boolean jumped() {
        return reading() && Math.abs(ambient.jump()) > 2 * usual();
    }

    boolean explains(int[] from, int[] to) {
        double predicted = change(from, to);
        return !reading() || Math.abs(ambient.jump() - predicted) <= usual() + TOLERANCE * Math.abs(predicted);
    }

    /** A poor model cannot rule an effect out. */
    boolean feels(int[] setting, int seat) {
        for (int action = 0; action < shape[seat]; action++) {
            if (Math.abs(change(setting, JointSettings.with(setting, seat, action)))
                    > FELT_ERRORS * Math.max(model.accuracy.least(), model.accuracy.error)) {
                return true;
            }
        }
        return model.accuracy.poor();
    }

    /** Returns the largest change of the miss that needs no explanation. */
    private double usual() {
        double chance = Math.max(ambient.volatility(), Math.max(ambient.jitter(), model.accuracy.error) / 2);
        return Math.max(SURE * chance, MATTERS * model.accuracy.spread);
    }

    private double change(int[] from, int[] to) {
        return model.predict(to) - model.predict(from);
    }

    private void moveTo(int[] setting, long millis) {
        before = reading() ? watched : Query.NO_SETTING;
        presentBefore = ambient.present();
        latestBefore = ambient.latest();
        usualBefore = usual();
        if (watched.length > 0 && model.form.blend != Blend.PLAIN) {
            before = Query.NO_SETTING;
            if (model.form.separatesOwnActions() && setting[own] != watched[own]) {
                ambient.leave(watched[own], watched, millis);
            } else if (reading() && Math.abs(presentBefore) <= usualBefore) {
                presentBefore = model.predict(setting, watched, presentBefore) - model.predict(setting);
                latestBefore = presentBefore;
                before = watched;
            }
        } else if (model.accuracy.poor()) {
            ambient.restart();
        }
        watched = setting;
    }
}
