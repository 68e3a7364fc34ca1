package onebit.internal.command.options;

import onebit.sim.engine.Problems;
import onebit.sim.game.GameSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The game of a command, with its weights, thresholds and noise. */
public final class ProblemOptions {
    public static final String GAME =
            "A .nfg, .csv or .toml file, or random:NxM for N agents with M actions and new payoffs for each seed.";

    @Parameters(index = "0", paramLabel = "GAME", description = GAME)
    private String game = "";

    @Mixin
    private AgentOptions agents = new AgentOptions();

    private @Nullable Problems problems;

    public String argument() {
        return game;
    }

    /** Returns the problem of each seed. The first call reads the game and checks the options against it. */
    public synchronized Problems problems() {
        if (problems == null) {
            GameSource source = GameSource.open(game);
            problems = agents.problems(source.varies(), source::game);
        }
        return problems;
    }
}
