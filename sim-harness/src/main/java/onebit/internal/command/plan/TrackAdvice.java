package onebit.internal.command.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import onebit.internal.day.Day;
import onebit.internal.world.DaylitRoom;
import onebit.internal.world.WorldAgent;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.game.ChannelsGame;
import onebit.sim.game.Game;
import onebit.sim.game.LightingGame;
import org.jspecify.annotations.Nullable;

/**
 * What a plan says of {@code track}, which has no cost in rounds to set beside the others.
 *
 * @param possible whether {@code track} can take the fleet
 * @param recommended whether the world is known to move, and {@code track} can take its fleet
 * @param when when to choose it
 * @param controller whether a plain controller on each lamp would do as well; empty where there are no lamps
 */
record TrackAdvice(boolean possible, boolean recommended, String when, String controller) {
    /** A step of a lamp that changes its own sensor by at most this share of the band is fine dimming. */
    private static final double FINE_STEP = 0.1;

    /** Advises on a fleet. Its game is null if it is not known. */
    static TrackAdvice on(List<WorldAgent> agents, @Nullable Game game) {
        String controller = controller(agents, game instanceof DaylitRoom daylit ? daylit.room() : game);
        return Day.obstacle(new Settings(Algorithm.TRACK, Settings.UNLIMITED, Double.NaN), agents)
                .map(obstacle -> new TrackAdvice(false, false, obstacle, controller))
                .orElseGet(() -> new TrackAdvice(
                        true,
                        game instanceof DaylitRoom,
                        "The learners above answer once, for a world that stands still. If yours moves, as with"
                                + " daylight or drifting links, choose track: it does not end, and moves only for a gain."
                                + " 'onebit compare GAME --duration 10h' shows it beside them.",
                        controller));
    }

    /** Advises on a fleet file's nodes, of whose lamps nothing is known. */
    static TrackAdvice ofFleet(List<WorldAgent> nodes, boolean daylit) {
        TrackAdvice usual = on(nodes, null);
        return new TrackAdvice(usual.possible, usual.possible && daylit, usual.when, usual.controller);
    }

    private static String controller(List<WorldAgent> agents, @Nullable Game game) {
        if (game instanceof ChannelsGame) {
            return "";
        }
        if (!(game instanceof LightingGame room)) {
            return "If the agents are finely dimmable lamps without a threshold, a plain controller on each does as well.";
        }
        boolean thresholds =
                agents.stream().anyMatch(agent -> agent.preferences().profile().constrained());
        boolean fine = IntStream.range(0, room.agents()).allMatch(lamp -> dimsFinely(room, lamp));
        if (fine && !thresholds) {
            return "These lamps dim finely and have no threshold: expect a plain controller on each to do as well.";
        }
        return "A plain controller on each lamp does as well where lamps dim finely and have no threshold. These "
                + (fine ? "have thresholds." : thresholds ? "have coarse steps and thresholds." : "have coarse steps.");
    }

    private static boolean dimsFinely(LightingGame room, int lamp) {
        double[] levels = Arrays.stream(room.levels(lamp)).sorted().toArray();
        return IntStream.range(1, levels.length)
                .allMatch(step -> Math.abs(room.gain(lamp, lamp)) * (levels[step] - levels[step - 1])
                        <= FINE_STEP * room.band(lamp));
    }
}
