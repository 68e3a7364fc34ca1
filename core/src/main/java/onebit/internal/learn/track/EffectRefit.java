package onebit.internal.learn.track;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Measures one seat's effect again, from probes in which it alone leaves a base setting and comes back. Each visit is
 * held against the base before and after it, so that a drifting ambient cancels.
 */
final class EffectRefit {
    private static final int SWEEPS = 200;
    private static final double SURE = 2;

    /** An effect has changed if it is off by this share of itself, or of a typical effect, beyond chance. */
    private static final double LEAST_CHANGE = 0.1;

    private final ReadingModel model;
    private final int seat;
    private final int[] base;

    /** For each of the seat's actions, the change that it makes to the reading at the base; NaN if that was not seen. */
    private final double[] changes;

    /** How far those changes may be off by chance, judged also by how their repeats differ. */
    private final double tolerance;

    EffectRefit(ReadingModel model, ProbeLog log, int seat, int actions, int[] base, double volatility) {
        this.model = model;
        this.seat = seat;
        this.base = base;
        int[] visited = new int[log.size()];
        double[] readings = new double[log.size()];
        int visits = summarize(log, visited, readings);
        changes = new double[actions];
        double[] deviations = new double[2 * visits];
        int pairs = 0;
        for (int action = 0; action < actions; action++) {
            double[] seen = new double[2 * visits];
            int count = 0;
            for (int visit = 0; visit < visits; visit++) {
                for (int next = visit - 1; next <= visit + 1 && visited[visit] == action; next += 2) {
                    if (next >= 0 && next < visits && visited[next] == base[seat]) {
                        seen[count++] = readings[visit] - readings[next];
                    }
                }
            }
            changes[action] = action == base[seat] ? 0 : count == 0 ? Double.NaN : Robust.median(seen, count);
            for (int i = 0; i < count; i++) {
                deviations[pairs++] = seen[i] - changes[action];
            }
        }
        tolerance = Math.max(model.accuracy.error, model.accuracy.least())
                + Math.max(volatility, SURE * Robust.size(deviations, pairs));
    }

    /** Returns whether any action of the seat was seen to change the reading. */
    boolean felt() {
        return Arrays.stream(changes)
                .anyMatch(change -> Math.abs(change) > tolerance + LEAST_CHANGE * model.accuracy.spread / 2);
    }

    /** Returns the model with the measured effect, or null if the old one predicts that well enough. */
    @Nullable
    ReadingModel refitted(int[] shape) {
        double level = model.predict(base);
        boolean changed = false;
        for (int action = 0; action < changes.length; action++) {
            double predicted = model.predict(JointSettings.with(base, seat, action)) - level;
            changed |= Math.abs(predicted - changes[action])
                    > tolerance + LEAST_CHANGE * Math.max(Math.abs(predicted), model.accuracy.spread / 2);
        }
        if (!changed) {
            return null;
        }
        // A reading that nothing changed before has no terms yet.
        boolean blank = model.form.terms == Terms.NONE;
        Form form = blank ? new Form(Blend.PLAIN, Terms.EACH, shape, model.form.own) : model.form;
        double[] coefficients = blank ? new double[form.coefficients()] : model.coefficients.clone();
        double[] sums = new double[changes.length];
        for (int action = 0; action < changes.length; action++) {
            sums[action] = form.blend.sum(level - model.centre + changes[action]);
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            descend(form, coefficients, sums, seat);
            descend(form, coefficients, sums, form.seats);
        }
        return new ReadingModel(form, coefficients, model.centre, model.accuracy);
    }

    /** Moves each coefficient of a seat, or of the constant, to where the sums are met best. */
    private void descend(Form form, double[] coefficients, double[] sums, int column) {
        double[] pulls = new double[form.first(column + 1) - form.first(column)];
        double[] information = new double[pulls.length];
        int[] setting = base.clone();
        for (int action = 0; action < sums.length; action++) {
            setting[seat] = action;
            int term = form.term(setting, column);
            if (term != Form.NO_TERM && !Double.isNaN(sums[action])) {
                double weight = form.weight(setting, column);
                pulls[term - form.first(column)] += weight * (sums[action] - form.sum(coefficients, setting));
                information[term - form.first(column)] += weight * weight;
            }
        }
        for (int i = 0; i < pulls.length; i++) {
            if (information[i] > 0) {
                double old = coefficients[form.first(column) + i];
                double best = old + pulls[i] / information[i];
                coefficients[form.first(column) + i] = form.blend == Blend.PLAIN ? best : Math.max(best, old * 0.97);
            }
        }
    }

    /** Reduces the probes to one action and one median reading for each visit, and returns the number of visits. */
    private int summarize(ProbeLog log, int[] visited, double[] readings) {
        int[] setting = new int[log.seats];
        double[] all = new double[log.size()];
        int visits = 0;
        int first = 0;
        for (int probe = 0; probe < log.size(); probe++) {
            all[probe] = log.reading(probe);
            if (probe + 1 == log.size() || !log.repeats(probe + 1)) {
                visited[visits] = log.setting(probe, setting)[seat];
                readings[visits++] = Robust.median(Arrays.copyOfRange(all, first, probe + 1), probe + 1 - first);
                first = probe + 1;
            }
        }
        return visits;
    }
}
