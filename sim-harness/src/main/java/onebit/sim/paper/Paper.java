package onebit.sim.paper;

import java.util.function.Consumer;
import onebit.sim.chart.Folder;

/** Reproduces the paper. Games have the seeds from 0 up, so the output is the same each time and on any cores. */
public final class Paper {
    /** The number of games in the paper's Figure 2. */
    public static final int GAMES = 20_000;

    /** A curve takes hundreds of runs on each game, so curves are drawn from one game in this many. */
    private static final int THINNING = 10;

    private static final int LEAST_GAMES = 100;

    private Paper() {}

    /**
     * Writes every figure and table.
     *
     * @param games the size of the study, at least 100; {@link #GAMES} is the paper's
     * @param progress told what is being worked on
     */
    public static void write(Folder folder, int games, Consumer<String> progress) {
        if (games < LEAST_GAMES) {
            throw new IllegalArgumentException("the figures need at least " + LEAST_GAMES + " games, not " + games);
        }
        int fewer = games / THINNING;
        progress.accept("Figure 1: welfare against the length of exploration");
        ExplorationCurves curves = new ExplorationCurves(fewer);
        folder.write("figure-1", curves.sheet(), curves.figure());
        progress.accept("Figure 2: the limit epsilon against the gap");
        LimitCurves limits = new LimitCurves(games);
        folder.write("figure-2", limits.sheet(), limits.figure());
        progress.accept("regret beside Theorem 1's bound");
        RegretCurve regret = new RegretCurve(fewer);
        folder.write("regret", regret.sheet(), regret.figure());
        progress.accept("race beside SBC-PE");
        RaceCurve race = new RaceCurve(fewer, curves);
        folder.write("race", race.sheet(), race.figure());
        progress.accept("the table of success");
        folder.write("success", new SuccessTable(games).sheet());
    }
}
