package onebit.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.game.Game;
import onebit.sim.game.GameSource;
import onebit.sim.game.LightingGame;
import onebit.sim.game.Problem;
import onebit.sim.hil.DemoRoom;
import onebit.sim.theory.Landscape;
import onebit.sim.theory.Theta;
import org.junit.jupiter.api.Test;

/** Sets the warning that a gateway gives from the set-up alone beside each game's exact chance of an answer. */
class HopelessTrialsTest {
    private static final int GAMES_OF_A_SIZE = 20;

    /** Trials that mostly have no answer, trials that nearly always have one, and how many of each were misjudged. */
    private static final class Errors {
        private int hopeless;
        private int missed;
        private int missedIfUniform;
        private int sound;
        private int alarmed;
        private int alarmedIfUniform;

        void judge(Problem problem, Landscape landscape, double epsilon) {
            double chance = Math.exp(Theta.of(landscape, Math.log(epsilon)).logTotal());
            for (long rounds : new long[] {300, 1000, 3000, 10_000, 30_000}) {
                boolean warned = warns(problem, new Settings(Algorithm.SBC_PE, rounds, epsilon));
                boolean ifUniform =
                        Math.log((double) rounds) + EndorsementOdds.hopeful(problem.profiles(), epsilon) < 0;
                double noAnswer = Math.exp(-chance * (double) rounds);
                if (noAnswer >= 0.5) {
                    hopeless++;
                    missed += warned ? 0 : 1;
                    missedIfUniform += ifUniform ? 0 : 1;
                } else if (noAnswer <= 0.05) {
                    sound++;
                    alarmed += warned ? 1 : 0;
                    alarmedIfUniform += ifUniform ? 1 : 0;
                }
            }
        }
    }

    private static boolean warns(Problem problem, Settings settings) {
        return new TrialAdvice(settings, problem.profiles(), RoundPace.HARDWARE, Wording.FILE)
                .hopeless()
                .isPresent();
    }

    /** Lamps in a row, with targets that some joint setting comes near. */
    private static Game room(int lamps, long seed) {
        SplittableRandom random = new SplittableRandom(seed * 31 + lamps);
        double spill = random.nextDouble(0.1, 0.5);
        double band = random.nextDouble(60, 200);
        int[] good = random.ints(lamps, 0, 3).toArray();
        double[][] gains = new double[lamps][lamps];
        List<LightingGame.Lamp> row = new ArrayList<>();
        for (int sensor = 0; sensor < lamps; sensor++) {
            double ambient = random.nextDouble(200);
            double target = ambient + random.nextDouble(-0.5, 0.5) * band;
            for (int lamp = 0; lamp < lamps; lamp++) {
                gains[sensor][lamp] = random.nextDouble(300, 500) * Math.pow(spill, Math.abs(sensor - lamp));
                target += gains[sensor][lamp] * good[lamp] / 2;
            }
            row.add(new LightingGame.Lamp("lamp" + sensor, List.of(0.0, 0.5, 1.0), ambient, target, band, 0.05));
        }
        return new LightingGame(gains, row);
    }

    private static Errors errors(String name, BiFunction<Integer, Long, Game> games, double threshold) {
        Errors errors = new Errors();
        for (int agents = 2; agents <= 7; agents++) {
            for (long seed = 0; seed < GAMES_OF_A_SIZE; seed++) {
                Problem problem = Problem.of(games.apply(agents, seed), threshold, 0);
                Landscape landscape = Landscape.of(problem);
                for (double epsilon : new double[] {0.01, 0.05, 0.2}) {
                    errors.judge(problem, landscape, epsilon);
                }
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%s, threshold %s: missed %d (if uniform %d) of %d, false alarms %d (if uniform %d) of %d%n",
                name,
                threshold,
                errors.missed,
                errors.missedIfUniform,
                errors.hopeless,
                errors.alarmed,
                errors.alarmedIfUniform,
                errors.sound);
        return errors;
    }

    @Test
    void inRoomsAtMostATenthOfHopelessTrialsGoUnwarnedAndATenthOfSoundOnesAreWarned() {
        for (double threshold : new double[] {Double.NEGATIVE_INFINITY, 0.2}) {
            Errors errors = errors("rooms", HopelessTrialsTest::room, threshold);
            assertThat(errors.missed).isLessThan(errors.hopeless / 10);
            assertThat(errors.alarmed).isLessThan(errors.sound / 10);
        }
    }

    @Test
    void onRandomPayoffsNoHopelessTrialGoesUnwarnedAndAtMostAThirdOfSoundOnesAreWarned() {
        for (double threshold : new double[] {Double.NEGATIVE_INFINITY, 0.2}) {
            Errors errors = errors(
                    "random payoffs",
                    (agents, seed) -> GameSource.open("random:" + agents + "x3").game(seed),
                    threshold);
            assertThat(errors.hopeless).isPositive();
            assertThat(errors.missed).isZero();
            assertThat(errors.alarmed).isLessThan(errors.sound / 3);
        }
    }

    @Test
    void theDemosTrialIsSoundOnItsThreeLampsAndHopelessOnSix() {
        assertThat(warns(Problem.of(DemoRoom.game()), DemoRoom.SETTINGS)).isFalse();
        assertThat(warns(Problem.of(room(6, 0)), DemoRoom.SETTINGS)).isTrue();
    }
}
