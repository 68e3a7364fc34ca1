package onebit.internal.forecast;

import static onebit.internal.forecast.LearnerRequestTest.fleet;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimekeeperTest {
    private static final int LOOK_ROUNDS = 100;

    private final List<Settings> trials = new ArrayList<>();

    /** Plays every budget out, after a first look that moves every 24th round, and returns the seconds that all took. */
    private double play(int nodes, Duration allowed, Duration announced, long moveMillis, long stayMillis) {
        Timekeeper keeper = new Timekeeper(allowed);
        Lineup lineup = new Lineup(fleet(nodes, 3, Double.NaN), announced, Set.of(Algorithm.values()), true);
        long millis = 0;
        for (boolean again = true; again; ) {
            Settings settings = keeper.choose(lineup).settings();
            trials.add(settings);
            again = false;
            for (long round = 0; !again && round < LOOK_ROUNDS + settings.rounds() * 11 / 10; round++) {
                boolean moves = round % (round < LOOK_ROUNDS ? 24 : 3) == 0;
                long took = moves ? moveMillis : stayMillis;
                millis += took;
                keeper.timed(moves, took * 1_000_000);
                again = round < 1000 && keeper.freshStart().isPresent();
            }
        }
        return (double) millis / 1000;
    }

    @Test
    void nodesThatKeepTheirAnnouncedPacePlayOneTrial() {
        assertThat(play(20, Duration.ofHours(1), Duration.ofSeconds(1), 1220, 210))
                .isBetween(3000.0, 3800.0);
        assertThat(trials).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"5000, 5000", "3000, 200", "900, 600"})
    void aSlowSensorOrConfirmationThatNobodyAnnouncedDoesNotMakeTheTrialLate(long move, long stay) {
        assertThat(play(20, Duration.ofHours(1), Duration.ZERO, move, stay)).isBetween(2700.0, 4000.0);
        assertThat(trials).hasSizeGreaterThan(1);
    }

    @Test
    void aRaceThatTheTruePaceLeavesNoTimeForGivesWayToClimb() {
        play(6, Duration.ofHours(1), Duration.ZERO, 5000, 5000);

        assertThat(trials).extracting(Settings::algorithm).containsExactly(Algorithm.RACE, Algorithm.CLIMB);
    }

    @Test
    void quickNodesGetMoreRoundsOnlyIfTheyWereShortOfThem() {
        play(6, Duration.ofHours(1), Duration.ZERO, 10, 5);
        assertThat(trials).hasSize(1);

        trials.clear();
        assertThat(play(20, Duration.ofMinutes(1), Duration.ZERO, 10, 5)).isBetween(40.0, 66.0);
        assertThat(trials.get(1).rounds()).isGreaterThan(20 * trials.get(0).rounds());
    }

    @Test
    void oneStallIsNotTakenForThePace() {
        Timekeeper keeper = new Timekeeper(Duration.ofHours(1));
        keeper.choose(new Lineup(fleet(20, 3, 0), Duration.ZERO, Set.of(Algorithm.values()), true));
        for (int round = 0; round < 40; round++) {
            keeper.timed(round % 3 == 0, round == 10 ? 12_000_000_000L : 200_000_000);
        }

        assertThat(keeper.freshStart()).isEmpty();
    }

    @Test
    void aDelayThatIsWorthAFreshStartEarlyIsBorneOnceMuchTimeHasGone() {
        for (int rounds : new int[] {40, 5000}) {
            Timekeeper keeper = new Timekeeper(Duration.ofHours(1));
            keeper.choose(new Lineup(fleet(20, 3, 0), Duration.ZERO, Set.of(Algorithm.values()), true));
            for (int round = 0; round < rounds; round++) {
                keeper.timed(round % 3 == 0, 280_000_000);
            }

            assertThat(keeper.freshStart().isPresent()).isEqualTo(rounds == 40);
        }
    }

    @Test
    void aTrialThatSlowsDownAfterHalfItsTimeIsLeftToEnd() {
        Timekeeper keeper = new Timekeeper(Duration.ofHours(1));
        keeper.choose(new Lineup(fleet(20, 3, 0), Duration.ZERO, Set.of(Algorithm.values()), true));
        for (int round = 0; round < 10_000; round++) {
            keeper.timed(round % 3 == 0, round < 9000 ? 200_000_000 : 1_500_000_000);
        }

        assertThat(keeper.freshStart()).isEmpty();
    }
}
