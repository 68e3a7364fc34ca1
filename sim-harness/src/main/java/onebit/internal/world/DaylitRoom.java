package onebit.internal.world;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import onebit.sim.game.Game;
import onebit.sim.game.LightingGame;

/**
 * A lit room with daylight. A game has no time, so its payoffs are those of the night, though its bounds hold under any
 * sky. {@link ProblemWorld} adds the daylight.
 */
public record DaylitRoom(LightingGame room, Daylight daylight) implements Game {
    /** Returns the room under daylight that stands still, from 0 at night to 1 at a clear noon. */
    public LightingGame under(double strength) {
        double[][] gains = new double[agents()][agents()];
        List<LightingGame.Lamp> lamps = new ArrayList<>();
        for (int agent = 0; agent < gains.length; agent++) {
            int sensor = agent;
            Arrays.setAll(gains[sensor], lamp -> room.gain(sensor, lamp));
            lamps.add(new LightingGame.Lamp(
                    room.agentName(agent),
                    Arrays.stream(room.levels(agent)).boxed().toList(),
                    room.ambient(agent) + strength * daylight.peak() * daylight.share(agent),
                    room.target(agent),
                    room.band(agent),
                    room.energyCost(agent)));
        }
        return new LightingGame(gains, lamps);
    }

    @Override
    public int agents() {
        return room.agents();
    }

    @Override
    public int actions(int agent) {
        return room.actions(agent);
    }

    @Override
    public void utilities(int[] joint, double[] utilities) {
        room.utilities(joint, utilities);
    }

    @Override
    public double utility(int agent, int[] joint) {
        return room.utility(agent, joint);
    }

    @Override
    public double lowest(int agent) {
        return Arrays.stream(room.levels(agent))
                .map(level -> 0 - room.energyCost(agent) * level)
                .min()
                .orElseThrow();
    }

    @Override
    public double highest(int agent) {
        return Arrays.stream(room.levels(agent))
                .map(level -> 1 - room.energyCost(agent) * level)
                .max()
                .orElseThrow();
    }

    @Override
    public String agentName(int agent) {
        return room.agentName(agent);
    }

    @Override
    public String actionName(int agent, int action) {
        return room.actionName(agent, action);
    }
}
