package onebit.learn;

import java.util.List;

/**
 * All that everyone knows before the first round.
 *
 * @param settings the learner and its parameters
 * @param sharedSeed the seed of the choices that all make alike
 * @param profiles the agents, in order
 */
public record Setup(Settings settings, long sharedSeed, List<Profile> profiles) {
    /** The most agents in one trial. */
    public static final int MAX_AGENTS = 10_000;

    public Setup {
        profiles = List.copyOf(profiles);
        if (profiles.isEmpty() || profiles.size() > MAX_AGENTS) {
            throw new IllegalArgumentException("a trial has 1 to " + MAX_AGENTS + " agents, not " + profiles.size());
        }
    }

    public int agents() {
        return profiles.size();
    }

    /**
     * Returns a new course at round 0.
     *
     * @throws IllegalArgumentException if the learner cannot take a fleet of this shape; the message is for users
     */
    public Course start() {
        return settings.algorithm().start(this);
    }

    /** Returns an empty result of the kind that this trial announces. */
    public Result newResult() {
        return new Result(settings.algorithm().feedback(), agents());
    }
}
