package onebit.sim.faults;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import onebit.gateway.journal.Journal;
import onebit.gateway.journal.MemoryStorage;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Wire;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.GatewayMachine;
import onebit.protocol.gateway.GatewayPort;
import onebit.protocol.gateway.TrialView;

/** The real {@link GatewayMachine} and {@link Journal} on a simulated host and disk. */
final class SimulatedGateway extends Host implements GatewayPort {
    static final Duration NODE_TIMEOUT = Duration.ofSeconds(4);

    final MemoryStorage disk = new MemoryStorage();
    final List<String> warnings = new ArrayList<>();
    private final SimulatedFleet fleet;
    Journal journal;
    GatewayMachine machine;
    private Charter pending;

    SimulatedGateway(SimulatedFleet fleet, Charter first) {
        super(fleet.time);
        this.fleet = fleet;
        pending = first;
    }

    /** Aborts the trial if it is running, and begins another. */
    void begin(Charter next) {
        run(now -> {
            machine.abort(now);
            pending = next;
            boot(now);
        });
    }

    TrialView view() {
        return machine.view(time.now());
    }

    void receive(String sender, byte[] payload) {
        run(now -> machine.receive(sender, payload, now));
    }

    @Override
    void boot(long now) {
        journal = new Journal(disk, () -> time.now() / Timeline.MILLI);
        if (pending != null) {
            journal.begin(pending, Instant.EPOCH);
            pending = null;
        }
        machine = new GatewayMachine(journal, this, NODE_TIMEOUT, false, now);
    }

    @Override
    void tick(long now) {
        machine.tick(now);
    }

    @Override
    long due() {
        return machine.due();
    }

    @Override
    void reconnected() {}

    @Override
    public void announce(Message.Down message) {
        fleet.toNodes(null, Wire.encode(message));
    }

    @Override
    public void tell(NodeId node, Message.Down message) {
        fleet.toNodes(node, Wire.encode(message));
    }

    @Override
    public void inform(String text) {}

    @Override
    public void warn(String text) {
        warnings.add(text);
    }
}
