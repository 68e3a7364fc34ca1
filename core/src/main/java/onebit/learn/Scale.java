package onebit.learn;

import java.util.List;

/**
 * The one scale on which all agents put their weighted utility, so that Assumption 1(i) holds. The factor is common
 * because scaling agents separately would change the optimum; shifting them separately does not.
 *
 * @param identity whether weighted utilities are used as they are
 * @param factor what every weighted utility is multiplied by
 */
public record Scale(boolean identity, double factor) {
    /** Where each agent's greatest value lands, unless the scale is the identity. */
    public static final double TOP = 0.999;

    /** Returns the scale that these agents agree on. */
    public static Scale of(List<Profile> profiles) {
        if (profiles.stream().allMatch(Profile::unit)) {
            return new Scale(true, 1);
        }
        double largest = profiles.stream().mapToDouble(Profile::span).max().orElse(0);
        return new Scale(false, largest < Double.MIN_NORMAL ? 1 : TOP / largest);
    }

    /** Returns an agent's scaled weighted utility. It lies in [0, 1) unless noise took the reading out of range. */
    public double apply(Preferences agent, double utility) {
        double weighted = agent.weight() * utility;
        return identity ? weighted : TOP + factor * (weighted - agent.weight() * agent.highest());
    }
}
