package onebit.sim.game;

import onebit.learn.Draws;

/** The independent seeds that one run's seed stands for, the same in memory and over MQTT. */
public final class Seeds {
    private Seeds() {}

    /** Returns the seed of a random game's payoffs. */
    public static long game(long seed) {
        return Draws.key(seed, 0);
    }

    /** Returns the seed that all agents share. */
    public static long shared(long seed) {
        return Draws.key(seed, 1);
    }

    /** Returns an agent's own seed. */
    public static long own(long seed, int agent) {
        return Draws.key(Draws.key(seed, 2), agent);
    }

    /** Returns the seed of the noise on an agent's readings. */
    public static long noise(long seed, int agent) {
        return Draws.key(Draws.key(seed, 3), agent);
    }

    /** Returns the seed of the draws that a simulator makes for itself. */
    public static long simulator(long seed) {
        return Draws.key(seed, 4);
    }
}
