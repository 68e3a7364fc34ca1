package onebit.sim.game;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import onebit.config.BadInputException;

/** What the tests of games have in common. */
final class Games {
    private Games() {}

    static Game open(Object argument) {
        return GameSource.open(argument.toString()).game(0);
    }

    /** Returns every utility of a game, in the order of a table. */
    static double[] payoffs(Game game) {
        int[] shape = game.shape();
        return LongStream.range(0, JointActions.count(shape))
                .mapToObj(index -> Problem.of(game).utilities(JointActions.at(shape, index)))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** Returns an agent's utility at every joint action, and checks that both ways of asking agree. */
    static double[] utilitiesOf(Game game, int agent) {
        int[] shape = game.shape();
        double[] all = payoffs(game);
        double[] own = new double[all.length / shape.length];
        Arrays.setAll(own, index -> game.utility(agent, JointActions.at(shape, index)));
        assertThat(own)
                .isEqualTo(IntStream.range(0, own.length)
                        .mapToDouble(i -> all[i * shape.length + agent])
                        .toArray());
        return own;
    }

    static void assertRefused(Runnable reading, String message) {
        assertThatThrownBy(reading::run).isInstanceOf(BadInputException.class).hasMessageContaining(message);
    }
}
