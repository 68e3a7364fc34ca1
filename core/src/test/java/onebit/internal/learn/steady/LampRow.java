package onebit.internal.learn.steady;

import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongConsumer;
import onebit.internal.learn.track.Curve;
import onebit.learn.Algorithm;
import onebit.learn.Preferences;
import onebit.learn.Settings;
import onebit.learn.Setup;
import org.jspecify.annotations.Nullable;

/** A ring of lamps that light their neighbours' desks, with a check around a learner that plays at random. */
final class LampRow {
    static final double ROUND_SECONDS = 0.2;

    final int lamps;
    double noise = 3;
    double statedNoise = Double.NaN;
    double grain;
    double failing;
    double unit = 1;
    double zero;
    /** Whether sensors lag, are shaded and give wild readings, and lamps dim as they warm. */
    boolean awkward;

    int deadLamp = -1;
    /** The daylight on the first desk, by the learner's round. It falls off along the row. */
    DoubleUnaryOperator daylight = round -> 120;

    LongConsumer beforeLearnerRound = round -> {};
    Runnable beforeGlance = () -> {};
    SteadyCheck check;
    SteadyWitness[] witnesses;
    long round;

    private final SplittableRandom random;
    private final int[] action;
    private final double[] heat;
    private final double[] seen;
    private final double[] shadeLeft;

    LampRow(int lamps, long seed) {
        this.lamps = lamps;
        random = new SplittableRandom(seed);
        action = new int[lamps];
        heat = new double[lamps];
        seen = new double[lamps];
        shadeLeft = new double[lamps];
        Arrays.setAll(shadeLeft, lamp -> random.nextDouble() < 0.01 ? random.nextDouble(10) : 0);
    }

    Setup setup() {
        return new Setup(
                new Settings(Algorithm.RACE, Settings.UNLIMITED, 0),
                1,
                Collections.nCopies(lamps, preferences().profile()));
    }

    SteadyWitness newWitness(Setup setup, int seat) {
        Curve curve = (reading, own) -> Math.max(0, 1 - Math.abs((reading - zero) / unit - 450) / 150);
        return new SteadyWitness(setup, seat, preferences(), curve);
    }

    void shade(int desk, double seconds) {
        shadeLeft[desk] = seconds;
    }

    /** Plays a trial with an anchor every 50 rounds, and returns the verdict. */
    @Nullable
    Boolean play(long rounds) {
        Setup setup = setup();
        check = new SteadyCheck(setup);
        witnesses = new SteadyWitness[lamps];
        Arrays.setAll(witnesses, seat -> newWitness(setup, seat));
        for (round = 0; ; round++) {
            while (check.next(round, round % 50 == 0, round == rounds) != null) {
                beforeGlance.run();
                Glance glance = check.next(round, round % 50 == 0, round == rounds);
                if (glance != null) {
                    play(Glance.ofCode(glance.code()), setup);
                }
            }
            if (round == rounds) {
                return check.steady();
            }
            beforeLearnerRound.accept(round);
            if (awkward) {
                Arrays.setAll(action, lamp -> random.nextInt(3));
                pass();
            }
        }
    }

    private void play(Glance glance, Setup setup) {
        if (glance.moves()) {
            Arrays.setAll(action, seat -> glance.action(setup, seat));
        }
        pass();
        boolean anyOne = false;
        for (int seat = 0; seat < lamps; seat++) {
            anyOne |= witnesses[seat].answer(glance, read(seat));
        }
        check.hear(anyOne);
    }

    private Preferences preferences() {
        return new Preferences(3, 1, Double.NEGATIVE_INFINITY, 0, 1, statedNoise);
    }

    private void pass() {
        double sky = daylight.applyAsDouble((double) round);
        for (int desk = 0; desk < lamps; desk++) {
            double lux = sky / (1 + desk) + 260 * output(desk) + 130 * (output(desk + 1) + output(desk + lamps - 1));
            if (awkward) {
                shadeLeft[desk] -= ROUND_SECONDS;
                if (shadeLeft[desk] <= 0 && random.nextDouble() < ROUND_SECONDS / 600) {
                    shadeLeft[desk] = random.nextDouble(3, 10);
                }
                lux *= shadeLeft[desk] > 0 ? 0.4 : 1;
                lux += (seen[desk] - lux) * 0.67;
                heat[desk] += (1 - heat[desk]) * ROUND_SECONDS / 120;
            }
            seen[desk] = lux;
        }
    }

    private double output(int place) {
        int lamp = place % lamps;
        return lamp == deadLamp ? 0 : action[lamp] / 2.0 * (1 - 0.1 * heat[lamp]);
    }

    private double read(int desk) {
        double lux = seen[desk] + noise * random.nextGaussian();
        if (awkward && random.nextDouble() < 0.01) {
            lux = random.nextDouble(3000);
        }
        lux = grain > 0 ? grain * Math.rint(lux / grain) : lux;
        return random.nextDouble() < failing ? Double.NaN : zero + unit * lux;
    }
}
