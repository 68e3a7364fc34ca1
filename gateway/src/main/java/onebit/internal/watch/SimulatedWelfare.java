package onebit.internal.watch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a simulated world tells those who watch, and no learner. It is asked on the gateway's thread, and must be quick. */
public interface SimulatedWelfare {
    /** Returns the welfare of a setting, in which −1 is a node's safe action, or null if the world has not told it. */
    @Nullable
    Valuation of(List<Integer> setting);

    String actionName(int seat, int action);
}
