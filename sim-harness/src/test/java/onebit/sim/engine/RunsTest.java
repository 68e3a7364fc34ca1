package onebit.sim.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import onebit.config.BadInputException;
import onebit.config.Quantities;
import onebit.config.RunFailedException;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.game.Problem;
import onebit.sim.game.TableGame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunsTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void resultsComeInTheOrderOfTheSeedsOnAnyNumberOfThreads(int threads) {
        Problem problem = Problem.of(TableGame.random(new int[] {2, 3}, 1));
        LongFunction<Outcome> run =
                seed -> RoundEngine.run(problem, new Settings(Algorithm.SBC_PE, 1 + seed % 5 * 300, 0.3), seed);
        List<Outcome> results = new ArrayList<>();

        Runs.each(threads, 10, 300, run, results::add);

        assertThat(results).isEqualTo(LongStream.range(10, 310).mapToObj(run).toList());
    }

    @Test
    void runsStayOnlyALittleAheadOfTheirReaderAndStopWithIt() {
        AtomicLong started = new AtomicLong();
        Consumer<Long> reader = seed -> {
            if (seed == 1000) {
                throw new RunFailedException("enough");
            }
        };
        LongFunction<Long> run = seed -> {
            started.incrementAndGet();
            return seed;
        };

        assertThatThrownBy(() -> Runs.each(3, 0, Quantities.MAX_COUNT, run, reader))
                .hasMessage("enough");
        assertThat(started.get()).isBetween(1001L, 1100L);
    }

    @Test
    void aRunsFailureReachesTheCallerAsItWasThrown() {
        BadInputException failure = new BadInputException("no");
        LongFunction<Long> run = seed -> {
            throw failure;
        };

        assertThatThrownBy(() -> Runs.each(2, 0, 5, run, seed -> {})).isSameAs(failure);
    }
}
