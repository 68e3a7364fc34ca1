package onebit.internal.command.options;

import onebit.internal.world.WorldSource;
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

    /** Reads the game and checks the options against it. It starts no program. */
    public WorldSource worlds() {
        return agents.worlds(game);
    }
}
