package onebit.internal.day;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import onebit.internal.learn.track.Curve;
import onebit.internal.world.Observation;
import onebit.internal.world.ProblemWorld;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;
import onebit.learn.Algorithm;
import onebit.learn.Preferences;
import onebit.learn.Settings;
import onebit.sim.engine.Problems;
import onebit.sim.engine.RoundEngine;
import onebit.sim.game.GameSource;
import onebit.sim.game.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DayTest {
    private static final double HOUR = 3600;
    private static final Settings RACE = new Settings(Algorithm.RACE, Settings.UNLIMITED, 0.5);

    private static Schedule hours(int hours, boolean relearn) {
        return new Schedule(Duration.ofSeconds(1), Duration.ofMillis(100), Duration.ofHours(hours), relearn);
    }

    /** One lamp, off or at 400 lx, for a desk that wants 400 lx, with daylight by the second. */
    private record Desk(double threshold, DoubleUnaryOperator daylight) implements TimedWorld {
        private static final Curve CURVE = (light, action) -> Math.max(0, 1 - Math.abs(light - 400) / 400);

        @Override
        public List<WorldAgent> agents() {
            return List.of(new WorldAgent(
                    "desk", List.of("off", "on"), new Preferences(2, 1, threshold, 0, 1, 0), CURVE, List.of()));
        }

        @Override
        public void read(int[] joint, long since, long time, long draw, Observation into) {
            double light = 400 * joint[0] + daylight.applyAsDouble((double) time / 1e6);
            into.set(0, light, CURVE.utility(light, joint[0]));
            into.setWelfare(into.utility(0));
        }
    }

    private static Desk sunFrom(double seconds) {
        return new Desk(Double.NEGATIVE_INFINITY, time -> time > seconds ? 400 : 0);
    }

    @Test
    void readingsThatStoppedLongAgoAreNotTheWelfareAtTheEnd() {
        Desk desk = new Desk(0.5, time -> time > 600 ? Double.NaN : 0);

        DayResult run = Day.play(
                desk, new Settings(Algorithm.TRACK, Settings.UNLIMITED, 0), hours(1, false), 0, DayWatcher.NONE);

        assertThat(run.tally().welfare().last()).isNaN();
        assertThat(run.tally().welfare().utilities().get(0)).isNaN();
    }

    private static List<Double> trialEnds(Desk desk, Schedule schedule) {
        List<Double> ends = new ArrayList<>();
        Day.play(desk, RACE, schedule, 0, new DayWatcher() {
            @Override
            public void trialEnded(double time, TrialEnd end) {
                ends.add(time);
            }
        });
        return ends;
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "TRACK")
    void theCheckAndTheClockChangeNoAnswerAndBothLoopsCountAlike(Algorithm algorithm) {
        for (long seed = 0; seed < 4; seed++) {
            Problem problem = Problem.of(GameSource.open("random:3x3").game(seed), 0.1, seed % 2 * 0.05);
            Settings settings = new Settings(algorithm, 2000, 0.3);

            DayResult day =
                    Day.play(new ProblemWorld(problem, seed), settings, Schedule.ONE_TRIAL, seed, DayWatcher.NONE);
            StillPlay.Played still = StillPlay.play(Problems.fixed(problem), settings, seed);

            assertThat(day.outcome())
                    .isEqualTo(RoundEngine.run(problem, settings, seed))
                    .isEqualTo(still.verdict().outcome());
            assertThat(day.counts()).isEqualTo(still.counts());
            assertThat(day.counts().steady()).isTrue();
        }
    }

    @Test
    void withoutRelearnTheAnswerIsHeldAndTheMeanIsWeightedByTime() {
        DayResult run = Day.play(sunFrom(HOUR), RACE, hours(4, false), 0, DayWatcher.NONE);

        assertThat(run.action()).containsExactly(1);
        assertThat(run.tally().welfare().last()).isZero();
        assertThat(run.tally().welfare().mean()).isCloseTo(0.25, within(0.005));
    }

    @Test
    void relearnBeginsATrialFiveMinutesAfterAChange() {
        List<Double> ends = trialEnds(sunFrom(2 * HOUR), hours(4, true));

        assertThat(ends).hasSize(2);
        assertThat(ends.get(1) - ends.get(0)).isCloseTo(2 * HOUR + 300, within(20.0));
        assertThat(Day.play(sunFrom(2 * HOUR), RACE, hours(4, true), 0, DayWatcher.NONE)
                        .action())
                .containsExactly(0);
    }

    @Test
    void relearnWaitsAnHourAfterATrial() {
        List<Double> ends = trialEnds(sunFrom(600), hours(4, true));

        assertThat(ends).hasSize(2);
        assertThat(ends.get(1) - 2 * ends.get(0)).isCloseTo(HOUR, within(20.0));
    }

    @Test
    void relearnTriesAgainEachHourAfterNoAnswer() {
        Desk dazzled = new Desk(0.5, time -> time < 1.5 * HOUR ? 900 : 0);

        assertThat(trialEnds(dazzled, hours(5, true))).hasSize(3);
        assertThat(Day.play(dazzled, RACE, hours(5, true), 0, DayWatcher.NONE).action())
                .containsExactly(1);
        assertThat(Day.play(dazzled, RACE, hours(5, false), 0, DayWatcher.NONE).action())
                .isNull();
    }

    @Test
    void aSelfishLampFollowsTheDaylightWithOneMove() {
        DayResult still = Day.selfish(sunFrom(2 * HOUR), hours(1, false), 0, DayWatcher.NONE);
        DayResult moving = Day.selfish(sunFrom(HOUR / 2), hours(1, false), 0, DayWatcher.NONE);

        assertThat(still.action()).containsExactly(1);
        assertThat(moving.action()).containsExactly(0);
        assertThat(moving.tally().moves()).isEqualTo(still.tally().moves() + 1);
        assertThat(moving.tally().welfare().mean()).isGreaterThan(0.99);
    }
}
