package onebit.internal.learn.track;

import java.util.Arrays;

/** One agent's view of the world, frozen so that all the gains of a walk are measured against the same. */
final class Outlook {
    private static final double DOUBT_PER_VOLATILITY = 1.0;
    private static final double DOUBT_PER_ERROR = 0.5;

    final int stamp;

    /** The miss that it plans for, under the held action. */
    final double miss;

    private final ReadingModel model;
    private final Appraisal appraisal;
    private final double[] misses;
    private final int[][] bases;
    private final double deviation;
    private int[] reference = Query.NO_SETTING;
    private int[] candidate = Query.NO_SETTING;
    private double referenceWorth;
    private double candidateWorth;

    Outlook(int stamp, ReadingModel model, Ambient ambient, Appraisal appraisal, int[] held, int actions, long millis) {
        this.stamp = stamp;
        this.model = model;
        this.appraisal = appraisal;
        miss = ambient.present();
        misses = new double[actions];
        bases = new int[actions][];
        for (int action = 0; action < actions; action++) {
            boolean present = !model.form.separatesOwnActions() || action == held[model.form.own];
            misses[action] = present ? miss : ambient.missUnder(action, millis);
            bases[action] = present ? held : ambient.basisUnder(action, held);
        }
        double fromWorld = DOUBT_PER_VOLATILITY * ambient.volatility();
        double fromModel = DOUBT_PER_ERROR * model.accuracy.error;
        deviation = Math.sqrt(fromWorld * fromWorld + fromModel * fromModel);
    }

    /** Returns the expected gain in worth. One question takes several rounds, and a walk keeps its reference for many. */
    double gain(int[] from, int[] to) {
        if (!Arrays.equals(from, reference)) {
            reference = from;
            referenceWorth = worth(from);
        }
        if (!Arrays.equals(to, candidate)) {
            candidate = to;
            candidateWorth = worth(to);
        }
        return candidateWorth - referenceWorth;
    }

    double plainGain(int[] from, int[] to) {
        return appraisal.plain(reading(to), own(to)) - appraisal.plain(reading(from), own(from));
    }

    private double worth(int[] setting) {
        return appraisal.worth(reading(setting), deviation, own(setting));
    }

    private double reading(int[] setting) {
        return model.predict(setting, bases[own(setting)], misses[own(setting)]);
    }

    private int own(int[] setting) {
        return Math.max(0, setting[model.form.own]);
    }
}
