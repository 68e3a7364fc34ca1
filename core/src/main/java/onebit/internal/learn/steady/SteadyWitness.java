package onebit.internal.learn.steady;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import onebit.internal.learn.track.Curve;
import onebit.learn.Preferences;
import onebit.learn.Setup;
import org.jspecify.annotations.Nullable;

/**
 * The private side of the check: one node's first readings, and whether later ones agree with them. Make one for each trial,
 * and keep it when the learner is rebuilt. One that is made in mid-trial, as after a crash, abstains.
 *
 * <p>A change from outside, such as daylight, shifts the readings at both references. Actuators that weaken as they warm
 * shift one of them, by a share of the distance between the two, and that is forgiven up to {@link #WARMING}.
 */
public final class SteadyWitness {
    /** A tenth, as lamps lose, and some room for a coarse sensor. */
    private static final double WARMING = 0.125;

    private final LookPlan plan;
    private final Curve curve;
    private final double span;
    private final int busyAction;
    /** The kept readings of each visit of the first look; NaN where there is none. */
    private final double[][] first;

    private Comparer @Nullable [] comparers;
    private boolean abstains;
    private boolean moved;

    public SteadyWitness(Setup setup, int seat, Preferences preferences, Curve curve) {
        this.curve = curve;
        plan = LookPlan.of(setup);
        span = preferences.highest() - preferences.lowest();
        busyAction = Glance.busyAction(setup.agents(), seat, preferences.actions());
        first = new double[2 * plan.passes()][plan.kept()];
        for (double[] visit : first) {
            Arrays.fill(visit, Double.NaN);
        }
    }

    /**
     * Returns the bit for a round. A round may be asked again, and a visit begun again.
     *
     * @param reading in the sensor's units, taken while all held the round's action; NaN where the sensor failed
     */
    public boolean answer(Glance glance, double reading) {
        return switch (glance.purpose()) {
            case RECORD -> {
                keep(glance, reading);
                yield false;
            }
            case COMPARE -> doubts(glance, reading);
            case ROLL_CALL -> abstains || moved || comparers == null;
        };
    }

    private void keep(Glance glance, double reading) {
        comparers = null;
        abstains = false;
        moved = false;
        int slot = glance.index() - (plan.hold() - plan.kept());
        if (glance.visit() < first.length && slot >= 0 && slot < plan.kept()) {
            first[glance.visit()][slot] = reading;
        }
    }

    private boolean doubts(Glance glance, double reading) {
        if (comparers == null && !abstains) {
            comparers = prepare();
        }
        if (comparers == null) {
            abstains = true;
            return false;
        }
        if (moved) {
            return true;
        }
        Comparer plain = comparers[0];
        Comparer busy = comparers[1];
        if (!glance.busy()) {
            plain.take(glance.index(), reading);
            return !plain.same();
        }
        busy.take(glance.index(), reading);
        if ((plain.same() && busy.near()) || (plain.near() && busy.same())) {
            return false;
        }
        if (glance.index() + 1 < plan.limit()) {
            return true;
        }
        moved = plain.informed() && busy.informed();
        abstains |= !moved;
        return moved;
    }

    /** Returns a comparer for each reference, or null if too much of the first look is missing. */
    private Comparer @Nullable [] prepare() {
        double[][] plainPasses = passes(0);
        double[][] busyPasses = passes(1);
        if (Math.min(plainPasses.length, busyPasses.length) < Math.max(Math.min(2, plan.passes()), plan.passes() - 1)) {
            return null;
        }
        double noise = Baseline.noiseOf(Stream.concat(Arrays.stream(plainPasses), Arrays.stream(busyPasses))
                .toArray(double[][]::new));
        Baseline plain = new Baseline(plainPasses, noise);
        Baseline busy = new Baseline(busyPasses, noise);
        double contrast = plain.distanceTo(busy);
        double tolerance = Tolerance.of(reading -> curve.utility(reading, busyAction), span, busy.level(), contrast);
        return new Comparer[] {
            new Comparer(plain, tolerance, WARMING * contrast, plan.window()),
            new Comparer(busy, tolerance, WARMING * contrast, plan.window())
        };
    }

    /** Returns the sorted readings of each pass over a reference in which enough of them succeeded. */
    private double[][] passes(int reference) {
        return IntStream.range(0, plan.passes())
                .mapToObj(pass -> Arrays.stream(first[2 * pass + reference])
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray())
                .filter(readings -> 4 * readings.length > plan.kept())
                .toArray(double[][]::new);
    }
}
