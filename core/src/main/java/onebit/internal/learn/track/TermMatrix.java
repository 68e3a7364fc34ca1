package onebit.internal.learn.track;

/** A form's weights at each probe of a log, or their changes since the probe before, stored sparsely by coefficient. */
final class TermMatrix {
    private final int[] start;
    private char[] probes = {};
    private short[] weights = {};

    TermMatrix(Form form, ProbeLog log, boolean changes) {
        start = new int[form.coefficients() + 2];
        scan(form, log, changes);
        for (int i = 2; i < start.length; i++) {
            start[i] += start[i - 1];
        }
        probes = new char[start[start.length - 1]];
        weights = new short[probes.length];
        scan(form, log, changes);
    }

    /** Returns Σ weight² · importance over a coefficient's probes. */
    double information(int coefficient, double[] importance) {
        double sum = 0;
        for (int i = start[coefficient]; i < start[coefficient + 1]; i++) {
            sum += weights[i] * weights[i] * importance[probes[i]];
        }
        return sum;
    }

    /** Returns Σ weight · importance · value over a coefficient's probes. */
    double pull(int coefficient, double[] importance, double[] values) {
        double sum = 0;
        for (int i = start[coefficient]; i < start[coefficient + 1]; i++) {
            sum += weights[i] * importance[probes[i]] * values[probes[i]];
        }
        return sum;
    }

    /** Returns the second least of value / weight over a coefficient's probes, which one wild value does not move. */
    double secondLeast(int coefficient, double[] values) {
        double least = Double.POSITIVE_INFINITY;
        double second = Double.POSITIVE_INFINITY;
        for (int i = start[coefficient]; i < start[coefficient + 1]; i++) {
            double value = values[probes[i]] / weights[i];
            second = Math.min(second, Math.max(least, value));
            least = Math.min(least, value);
        }
        return second;
    }

    /** Adds amount · weight to the value of each of a coefficient's probes. */
    void add(int coefficient, double amount, double[] values) {
        for (int i = start[coefficient]; i < start[coefficient + 1]; i++) {
            values[probes[i]] += amount * weights[i];
        }
    }

    /** Counts each coefficient's entries, and on the second pass stores them. */
    private void scan(Form form, ProbeLog log, boolean changes) {
        int[] now = new int[form.seats];
        int[] before = new int[form.seats];
        for (int probe = 0; probe < log.size(); probe++) {
            int[] spare = before;
            before = now;
            now = log.setting(probe, spare);
            for (int seat = 0; seat <= form.seats && (!changes || log.follows(probe)); seat++) {
                int term = form.term(now, seat);
                int old = changes ? form.term(before, seat) : Form.NO_TERM;
                int weight = form.weight(now, seat) - (old == term ? form.weight(before, seat) : 0);
                put(term, probe, weight);
                if (old != term) {
                    put(old, probe, -form.weight(before, seat));
                }
            }
        }
    }

    private void put(int term, int probe, int weight) {
        if (term == Form.NO_TERM || weight == 0) {
            return;
        }
        if (probes.length == 0) {
            start[term + 2]++;
        } else {
            int at = start[term + 1]++;
            probes[at] = (char) probe;
            weights[at] = (short) weight;
        }
    }
}
