package onebit.sim.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import onebit.config.Quantities;
import org.jspecify.annotations.Nullable;

/**
 * The parameters that were chosen for a learner.
 *
 * @param parameters their values by name, in order
 * @param answer how a rival's answer was read, where there is more than one way
 * @param swept how many sets of parameters a rival's sweep tried; 0 for our learners
 */
public record Choice(
        Map<String, Double> parameters, @Nullable String answer, int swept) {
    static final Choice NONE = new Choice(Map.of(), null, 0);

    /** Returns the choice in words, or nothing if there was none to make. */
    public String describe() {
        List<String> parts = new ArrayList<>();
        parameters.forEach((name, value) -> parts.add(name + " " + Quantities.number(value)));
        if (answer != null) {
            parts.add("answer " + answer);
        }
        return String.join(", ", parts);
    }
}
