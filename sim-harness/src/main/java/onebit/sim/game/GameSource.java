package onebit.sim.game;

/** What a {@code GAME} argument stands for. It may be shared between threads. */
public interface GameSource {
    /** Returns the game of the run with this seed. */
    Game game(long seed);

    /** Returns whether each seed has a game of its own. */
    boolean varies();

    /** Returns each agent's number of actions, which is the same for every seed. */
    int[] shape();

    /**
     * Opens {@code random:NxM}, or reads a {@code .nfg}, {@code .csv} or {@code .toml} file once.
     *
     * @throws BadInputException if the argument or the file is no game, or is past a limit
     */
    static GameSource open(String argument) {
        return RandomGames.names(argument) ? RandomGames.parse(argument) : new GameFile(GameFile.read(argument));
    }
}
