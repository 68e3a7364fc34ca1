package onebit.internal.learn.track;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Picks the form that best predicts the probes that it was not fitted to. It tries one form at a time, the small ones
 * first, so that no round keeps a node busy for long.
 */
final class FormContest {
    /** A later form wins only if its error is at most this share of the best so far. */
    private static final double CLEARLY_BETTER = 0.92;

    /** Readings that change by more than this from probe to probe are not in dB. */
    private static final double WIDEST_DECIBELS = 60;

    /** The most entries of a {@link TermMatrix}, at four bytes each, for which a node's heap has room. */
    private static final int MOST_ENTRIES = 1 << 20;

    /** More probes are wanted while the coefficients' own errors add up to this share of the spread. */
    private static final double SETTLED_SHARE = 0.055;

    /** A form has had its chance with this many probes for each coefficient. */
    private static final double FAIR_CHANCE = 2.5;

    /** One that then misses this many times as much as the best is not tried again. */
    private static final double OUTCLASSED = 2;

    private static final double HOPELESS_SHARE = 0.6;

    /** The small forms are tried in every blend, then a term for each action in two, and the largest form in the best. */
    private static final int LAST_STAGE = 2;

    private final ProbeLog log;
    private final int[] shape;
    private final int own;
    private final int probes;
    private final double spread;
    private final double noise;
    private final Deque<Form> waiting = new ArrayDeque<>();

    /** The test error of each form that has been tried, or was ruled out before. */
    private final Map<Form, Double> errors = new HashMap<>();

    private int stage;
    private Blend bestInDecibels = Blend.POWER;
    private double leastErrorInDecibels = Double.POSITIVE_INFINITY;
    private Form bestForm;
    private Accuracy bestAccuracy;
    private double freedom;
    private @Nullable ReadingModel best;

    /** Begins a contest without the forms that an earlier one on fewer of these probes has ruled out. */
    FormContest(ProbeLog log, int[] shape, int own, @Nullable FormContest earlier) {
        this.log = log;
        this.shape = shape;
        this.own = own;
        probes = log.size();
        spread = log.typicalChange(false);
        noise = log.typicalChange(true);
        bestForm = new Form(Blend.PLAIN, Terms.NONE, shape, own);
        bestAccuracy = new Accuracy(spread, noise, Double.POSITIVE_INFINITY);
        if (earlier != null && earlier.log.stamp == log.stamp) {
            earlier.errors.forEach((form, error) -> {
                boolean hadItsChance = earlier.probes >= FAIR_CHANCE * form.coefficients();
                if (hadItsChance && error > OUTCLASSED * earlier.bestAccuracy.error) {
                    errors.put(form, error);
                }
            });
        }
        waiting.add(bestForm);
        for (Blend blend : Blend.values()) {
            enter(blend, Terms.STEPS);
            enter(blend, Terms.SHARED);
        }
    }

    /** Tries the next form, and returns whether any is left. */
    boolean tryNext() {
        Form form = waiting.poll();
        if (form == null) {
            return false;
        }
        Regression fit = new Regression(form, log, spread, noise);
        double tested = fit.test();
        // The few test probes may happen to show no change, but a form without terms misses the change at all of them.
        double error = form.terms == Terms.NONE ? Math.max(tested, spread) : tested;
        errors.put(form, error);
        if (form.blend != Blend.PLAIN && error < leastErrorInDecibels) {
            bestInDecibels = form.blend;
            leastErrorInDecibels = error;
        }
        if (error < CLEARLY_BETTER * bestAccuracy.error) {
            bestForm = form;
            bestAccuracy = new Accuracy(spread, noise, error);
            best = fit.finish(bestAccuracy);
            freedom = fit.freedom();
        }
        if (bestAccuracy.unbeatable() && (form.terms != Terms.NONE || spread == 0)) {
            waiting.clear();
            stage = LAST_STAGE;
        }
        while (waiting.isEmpty() && stage < LAST_STAGE) {
            if (++stage == LAST_STAGE) {
                enter(bestForm.blend, Terms.EACH_BY_OWN);
            } else if (bestForm.terms != Terms.SHARED || bestAccuracy.poor()) {
                enter(Blend.PLAIN, Terms.EACH);
                enter(bestInDecibels, Terms.EACH);
            }
        }
        return !waiting.isEmpty();
    }

    /** Returns the best model so far, or null if there are too few probes to judge any. */
    @Nullable
    ReadingModel best() {
        return probes < Calibration.LEAST_PROBES / 2 ? null : best;
    }

    int probes() {
        return probes;
    }

    boolean wantsProbes() {
        if (best() == null) {
            // A sensor that gives nothing gains nothing from more.
            return probes > 0;
        }
        if (!bestAccuracy.affected()) {
            return false;
        }
        double each = FAIR_CHANCE * new Form(Blend.PLAIN, Terms.EACH, shape, own).coefficients();
        double eachByOwn = each * shape[own];
        boolean largeFormsTried = probes >= (eachByOwn <= Calibration.mostProbes(shape) / 2.0 ? eachByOwn : each);
        if (bestAccuracy.poor() && !largeFormsTried) {
            return true;
        }
        return bestAccuracy.error < HOPELESS_SHARE * spread
                && bestAccuracy.error * Math.sqrt(freedom / probes) > SETTLED_SHARE * spread;
    }

    private void enter(Blend blend, Terms terms) {
        Form form = new Form(blend, terms, shape, own);
        boolean fits = 2L * probes * shape.length <= (terms == Terms.SHARED ? shape[own] : 1) * (long) MOST_ENTRIES;
        for (Form known : errors.keySet()) {
            fits &= known.blend != blend || known.terms != terms;
        }
        if (fits && (blend == Blend.PLAIN || spread <= WIDEST_DECIBELS) && form.coefficients() <= probes) {
            waiting.add(form);
        }
    }
}
