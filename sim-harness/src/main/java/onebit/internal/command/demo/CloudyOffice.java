package onebit.internal.command.demo;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import onebit.internal.day.Day;
import onebit.internal.day.DayResult;
import onebit.internal.day.DayWatcher;
import onebit.internal.day.Schedule;
import onebit.internal.world.Daylight;
import onebit.internal.world.DaylitRoom;
import onebit.internal.world.Observation;
import onebit.internal.world.ProblemWorld;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.game.JointActions;
import onebit.sim.game.LightingGame;
import onebit.sim.game.Problem;

/** A made-up office of two rows of desks, from the window inwards, through a working day with clouds. */
final class CloudyOffice {
    static final int LAMPS = 8;
    static final double START_HOUR = 8;
    static final int HOURS = 10;

    /** The day is judged on the true light at moments this far apart. */
    static final int MOMENT_SECONDS = 10;

    private static final int MOMENTS = HOURS * 3600 / MOMENT_SECONDS;
    private static final double THRESHOLD = 0.4;
    private static final double NOISE = 0.02;
    private static final List<Double> LEVELS = List.of(0.0, 0.5, 1.0);
    private static final double[] TARGETS = {500, 420, 520, 400, 450, 540, 400, 480};
    private static final double BAND = 200;
    private static final double ENERGY_COST = 0.1;
    private static final double OWN_LUX = 230;
    private static final double NOON_LUX = 420;

    /** The share of the daylight that is left one desk further from the window. */
    private static final double DEEPER = 0.55;

    private static final Schedule DAY =
            new Schedule(Duration.ofMillis(300), Duration.ofMillis(100), Duration.ofHours(HOURS), false);

    private final long seed;
    private final LightingGame room;
    private final Problem problem;
    private final ProblemWorld truth;

    /**
     * How one way of setting the lamps did.
     *
     * @param welfare at each moment
     * @param under at each moment, 1 if a desk was not above its threshold, and else 0
     * @param moves of all lamps together
     */
    record Showing(String name, List<Double> welfare, List<Double> under, long moves) {
        double meanWelfare() {
            return mean(welfare);
        }

        double shareUnder() {
            return mean(under);
        }

        double movesPerLampAndHour() {
            return (double) moves / LAMPS / HOURS;
        }
    }

    CloudyOffice(long seed) {
        this.seed = seed;
        double[][] gains = new double[LAMPS][LAMPS];
        double[] daylight = new double[LAMPS];
        List<LightingGame.Lamp> lamps = new ArrayList<>();
        for (int desk = 0; desk < LAMPS; desk++) {
            for (int lamp = 0; lamp < LAMPS; lamp++) {
                int deep = desk / 2 - lamp / 2;
                int across = desk % 2 - lamp % 2;
                // A lamp hangs one and a half desks high, and its light falls off with the cube of the distance.
                gains[desk][lamp] = OWN_LUX * StrictMath.pow(1 + (deep * deep + across * across) / 2.25, -1.5);
            }
            int depth = desk / 2;
            daylight[desk] = StrictMath.pow(DEEPER, depth);
            lamps.add(new LightingGame.Lamp("desk " + (desk + 1), LEVELS, 0, TARGETS[desk], BAND, ENERGY_COST));
        }
        room = new LightingGame(gains, lamps);
        problem = Problem.of(new DaylitRoom(room, Daylight.workingDay(NOON_LUX, daylight, 0.3)), THRESHOLD, NOISE);
        truth = new ProblemWorld(problem, seed);
    }

    static double mean(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
    }

    List<Double> daylightAtWindow() {
        return IntStream.range(0, MOMENTS)
                .mapToObj(moment -> truth.daylight(0, seconds(moment)))
                .toList();
    }

    Showing track() {
        Settings settings = new Settings(Algorithm.TRACK, Settings.UNLIMITED, 0);
        return play("track", (world, watcher) -> Day.play(world, settings, DAY, seed, watcher));
    }

    Showing selfish() {
        return play("selfish lamps", (world, watcher) -> Day.selfish(world, DAY, seed, watcher));
    }

    /** Returns what one who knew the room would do: take the optimum of each moment, or the most welfare if there is none. */
    Showing best() {
        List<int[]> settings = new ArrayList<>();
        int[] shape = room.shape();
        int[] joint = new int[LAMPS];
        do {
            settings.add(joint.clone());
        } while (JointActions.next(shape, joint));
        double[][] lit = settings.stream().map(this::lamplight).toArray(double[][]::new);
        List<int[]> held = new ArrayList<>();
        double[] utilities = new double[LAMPS];
        for (int moment = 0; moment < MOMENTS; moment++) {
            double[] daylight = daylight(moment);
            int best = 0;
            double most = Double.NEGATIVE_INFINITY;
            for (int index = 0; index < lit.length; index++) {
                utilities(lit[index], daylight, settings.get(index), utilities);
                // No welfare makes up for a threshold.
                double worth = problem.welfare(utilities) + (problem.feasible(utilities) ? 2 * LAMPS : 0);
                best = worth > most ? index : best;
                most = Math.max(most, worth);
            }
            held.add(settings.get(best));
        }
        long moves = 0;
        for (int moment = 1; moment < MOMENTS; moment++) {
            for (int lamp = 0; lamp < LAMPS; lamp++) {
                moves += held.get(moment)[lamp] == held.get(moment - 1)[lamp] ? 0 : 1;
            }
        }
        return judge("best of each moment", held, moves);
    }

    private Showing play(String name, BiFunction<ProblemWorld, DayWatcher, DayResult> player) {
        List<int[]> held = new ArrayList<>();
        DayResult run = player.apply(new ProblemWorld(problem, seed), new DayWatcher() {
            @Override
            public void read(double time, int[] joint, Observation seen) {
                while (held.size() < MOMENTS && seconds(held.size()) <= time) {
                    held.add(joint.clone());
                }
            }
        });
        return judge(name, held, run.tally().moves());
    }

    private Showing judge(String name, List<int[]> held, long moves) {
        List<Double> welfare = new ArrayList<>();
        List<Double> under = new ArrayList<>();
        double[] utilities = new double[LAMPS];
        for (int moment = 0; moment < MOMENTS; moment++) {
            utilities(lamplight(held.get(moment)), daylight(moment), held.get(moment), utilities);
            welfare.add(problem.welfare(utilities));
            under.add(problem.feasible(utilities) ? 0.0 : 1.0);
        }
        return new Showing(name, welfare, under, moves);
    }

    private void utilities(double[] lamplight, double[] daylight, int[] joint, double[] into) {
        Arrays.setAll(
                into, desk -> truth.agents().get(desk).curve().utility(lamplight[desk] + daylight[desk], joint[desk]));
    }

    private double[] lamplight(int[] joint) {
        return IntStream.range(0, LAMPS)
                .mapToDouble(desk -> room.reading(desk, joint))
                .toArray();
    }

    private double[] daylight(int moment) {
        return IntStream.range(0, LAMPS)
                .mapToDouble(desk -> truth.daylight(desk, seconds(moment)))
                .toArray();
    }

    private static double seconds(int moment) {
        return (moment + 0.5) * MOMENT_SECONDS;
    }
}
