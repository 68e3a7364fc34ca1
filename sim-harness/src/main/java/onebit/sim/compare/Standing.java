package onebit.sim.compare;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One learner's row in a comparison.
 *
 * @param learner its name
 * @param leftOut why it did not run, or null if it did
 * @param choice the parameters with which it ran
 * @param estimates its results; those that cannot be known are missing
 */
public record Standing(String learner, @Nullable String leftOut, Choice choice, Map<Measure, Estimate> estimates) {
    public Optional<Estimate> estimate(Measure measure) {
        return Optional.ofNullable(estimates.get(measure));
    }
}
