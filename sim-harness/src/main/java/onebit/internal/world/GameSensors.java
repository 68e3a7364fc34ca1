package onebit.internal.world;

import java.util.List;
import java.util.stream.IntStream;
import onebit.internal.learn.track.Curve;
import onebit.sim.game.ChannelsGame;
import onebit.sim.game.Game;
import onebit.sim.game.LightingGame;

/** What the agents of a game read: the light in a room, the ratio in dB among radios, and elsewhere the utility. */
public interface GameSensors {
    /** Returns an agent's reading without noise, given its true utility at the joint action. */
    double reading(int agent, int[] joint, double utility);

    Curve curve(int agent);

    /** See {@link WorldAgent#bends}. */
    List<Double> bends(int agent);

    /** Returns the change of a reading that is worth one unit of utility, where the curve is steepest. */
    double perUtility(int agent);

    static GameSensors of(Game game) {
        if (game instanceof DaylitRoom daylit) {
            return new Light(daylit.room());
        }
        if (game instanceof LightingGame room) {
            return new Light(room);
        }
        return game instanceof ChannelsGame ? new Decibels() : new Payoffs();
    }

    /** The sensors of a room. */
    record Light(LightingGame room) implements GameSensors {
        @Override
        public double reading(int agent, int[] joint, double utility) {
            return room.reading(agent, joint);
        }

        @Override
        public Curve curve(int agent) {
            double target = room.target(agent);
            double band = room.band(agent);
            double cost = room.energyCost(agent);
            double[] levels = room.levels(agent);
            return (light, action) -> Math.max(0, 1 - Math.abs(light - target) / band) - cost * levels[action];
        }

        @Override
        public double perUtility(int agent) {
            return room.band(agent);
        }

        @Override
        public List<Double> bends(int agent) {
            double target = room.target(agent);
            return List.of(target - room.band(agent), target, target + room.band(agent));
        }
    }

    /** The ratio of signal to interference and noise. A receiver that hears nothing reads −100 dB. */
    record Decibels() implements GameSensors {
        private static final double LN_2 = Math.log(2);
        private static final double LEAST_RATIO = 1e-10;

        /** Each dB where the curve bends, and the furthest that a game's powers allow. */
        private static final List<Double> BENDS = IntStream.concat(IntStream.rangeClosed(-40, 40), IntStream.of(600))
                .mapToObj(decibels -> (double) decibels)
                .toList();

        @Override
        public double reading(int agent, int[] joint, double utility) {
            return 10 * Math.log10(Math.max(LEAST_RATIO, Math.expm1(utility * LN_2)));
        }

        @Override
        public Curve curve(int agent) {
            return (decibels, action) -> Math.log1p(Math.pow(10, decibels / 10)) / LN_2;
        }

        @Override
        public double perUtility(int agent) {
            return 10 * Math.log10(2);
        }

        @Override
        public List<Double> bends(int agent) {
            return BENDS;
        }
    }

    /** The sensors of a game that has only payoffs. */
    record Payoffs() implements GameSensors {
        @Override
        public double reading(int agent, int[] joint, double utility) {
            return utility;
        }

        @Override
        public Curve curve(int agent) {
            return Curve.IDENTITY;
        }

        @Override
        public double perUtility(int agent) {
            return 1;
        }

        @Override
        public List<Double> bends(int agent) {
            return List.of();
        }
    }
}
