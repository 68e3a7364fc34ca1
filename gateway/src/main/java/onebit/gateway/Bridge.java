package onebit.gateway;

import java.util.List;
import java.util.Objects;
import onebit.gateway.dashboard.Controls;
import onebit.gateway.dashboard.Monitor;
import onebit.gateway.dashboard.Order;
import onebit.gateway.journal.Journal;
import onebit.internal.protocol.TrackView;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;

/** Joins a gateway to those who watch and steer it. */
public final class Bridge implements Watcher, Controls {
    private final Gateway gateway;
    private final Monitor monitor;

    private Bridge(Gateway gateway, Monitor monitor) {
        this.gateway = gateway;
        this.monitor = monitor;
    }

    /** Has a monitor follow a gateway, and returns that gateway's controls. */
    public static Controls join(Gateway gateway, Monitor monitor) {
        Bridge bridge = new Bridge(gateway, monitor);
        gateway.watch(bridge);
        return bridge;
    }

    @Override
    public void saw(TrialView view) {
        Journal journal = gateway.journal();
        monitor.journalled(Objects.requireNonNull(journal.last()), gateway.gaugings());
        monitor.saw(view, gateway::recordWelfare);
        monitor.keep(journal::keep, gateway.stopping());
    }

    @Override
    public void tracked(TrackView view) {
        monitor.tracked(view);
    }

    @Override
    public void awaits(List<NodeId> missing) {
        monitor.awaits(missing);
    }

    @Override
    public void checked(@Nullable Boolean steady, long rounds) {
        monitor.checked(steady, rounds);
    }

    @Override
    public void noted(String text, boolean warning) {
        monitor.noted(text, warning);
    }

    @Override
    public void obey(Order order, List<String> without) {
        switch (order) {
            case START -> gateway.start();
            case PAUSE -> gateway.pause();
            case RESUME -> gateway.resume();
            case ABORT -> gateway.abort();
            case RESTART -> gateway.restart(without);
        }
    }
}
