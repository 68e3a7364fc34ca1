package onebit.gateway.dashboard;

import java.util.List;
import onebit.config.BadInputException;

/** Carries out an operator's orders, on a thread of the server. */
@FunctionalInterface
public interface Controls {
    /**
     * Returns once the order has taken effect.
     *
     * @param without the nodes that a restart leaves out
     * @throws BadInputException if the order makes no sense just now
     */
    void obey(Order order, List<String> without);
}
