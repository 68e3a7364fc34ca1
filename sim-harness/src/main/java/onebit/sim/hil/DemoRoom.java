package onebit.sim.hil;

import java.util.List;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.sim.game.LightingGame;

/** The room of {@code onebit demo}: three desks in a row, in lux. Each lamp spills onto the neighbours' desks. */
public final class DemoRoom {
    /** With these, the slowest seeds still see the optimum endorsed several times more than all the rest together. */
    public static final Settings SETTINGS = new Settings(Algorithm.SBC_PE, 1000, 0.05);

    private static final List<Double> LEVELS = List.of(0.0, 0.5, 1.0);
    private static final double BAND = 100;
    private static final double ENERGY_COST = 0.05;

    private DemoRoom() {}

    public static LightingGame game() {
        double[][] gains = {{420, 140, 40}, {130, 400, 130}, {40, 140, 420}};
        return new LightingGame(
                gains,
                List.of(
                        new LightingGame.Lamp("window", LEVELS, 290, 400, BAND, ENERGY_COST),
                        new LightingGame.Lamp("middle", LEVELS, 110, 450, BAND, ENERGY_COST),
                        new LightingGame.Lamp("door", LEVELS, 20, 500, BAND, ENERGY_COST)));
    }
}
