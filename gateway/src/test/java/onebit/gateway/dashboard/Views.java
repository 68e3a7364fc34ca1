package onebit.gateway.dashboard;

import java.time.Duration;
import java.util.List;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;

/** Views of a trial among door and window. */
final class Views {
    static final Charter CHARTER = new Charter(
            7, List.of(new NodeId("door"), new NodeId("window")), new Settings(Algorithm.SBC_PE, 1000, 0.1), 0);

    private Views() {}

    /** Returns a view in which window, whose steps take 2 s, has been awaited for some time. */
    static TrialView of(Phase phase, long rounds, Duration waiting) {
        List<TrialView.Node> nodes = List.of(
                new TrialView.Node(CHARTER.nodes().get(0), true, false, Duration.ofMillis(5), "01", null, null),
                new TrialView.Node(CHARTER.nodes().get(1), true, true, Duration.ofSeconds(2), "11", null, null));
        return new TrialView(CHARTER, phase, null, rounds, rounds / 1000.0, 3, null, waiting, 4, 0, nodes);
    }

    static TrialView exploring(long rounds) {
        return of(Phase.EXPLORING, rounds, Duration.ZERO);
    }
}
