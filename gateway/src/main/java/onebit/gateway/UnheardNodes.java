package onebit.gateway;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;

/** Says once where to look when nodes do not come to the gathering: they may be speaking on other topics. */
final class UnheardNodes implements Watcher {
    private final TrialPlan plan;
    private final LongSupplier clock;
    private final Consumer<String> say;
    private boolean begun;
    private long begunAt;
    private boolean done;

    UnheardNodes(TrialPlan plan, LongSupplier clock, Consumer<String> say) {
        this.plan = plan;
        this.clock = clock;
        this.say = say;
    }

    @Override
    public void saw(TrialView view) {
        long now = clock.getAsLong();
        begunAt = begun ? begunAt : now;
        begun = true;
        done |= view.phase() != Phase.GATHERING;
        if (done || now - begunAt < plan.nodeTimeout().toNanos()) {
            return;
        }
        done = true;
        List<NodeId> unheard = view.nodes().stream()
                .filter(node -> !node.present() && node.problem() == null)
                .map(TrialView.Node::id)
                .toList();
        if (!unheard.isEmpty()) {
            say.accept("nothing is heard from " + Latecomers.names(unheard) + " under "
                    + plan.fleet().root() + ". A node that is running must have the same fleet, and the same"
                    + " broker and prefix in [broker], as the gateway.");
        }
    }
}
