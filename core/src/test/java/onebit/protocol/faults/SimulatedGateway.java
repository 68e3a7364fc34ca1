package onebit.protocol.faults;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import onebit.internal.protocol.Pace;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Wire;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.GatewayMachine;
import onebit.protocol.gateway.GatewayPort;
import onebit.protocol.gateway.Ledger;
import onebit.protocol.gateway.TrialView;

/** The real {@link GatewayMachine} on a simulated host and disk. */
final class SimulatedGateway extends Host implements GatewayPort {
    static final Duration NODE_TIMEOUT = Duration.ofSeconds(4);

    final SimulatedDisk disk;
    final List<String> warnings = new ArrayList<>();
    final List<String> news = new ArrayList<>();
    private final SimulatedFleet fleet;
    Pace pace = Pace.PLAIN;
    Ledger ledger;
    GatewayMachine machine;
    private Charter pending;

    SimulatedGateway(SimulatedFleet fleet, SimulatedDisk disk, Charter first) {
        super(fleet.time);
        this.fleet = fleet;
        this.disk = disk;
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
        ledger = disk.open(pending, () -> time.now() / Timeline.MILLI);
        pending = null;
        machine = new GatewayMachine(ledger, this, NODE_TIMEOUT, false, now);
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
    public Pace pace() {
        return pace;
    }

    @Override
    public void inform(String text) {
        news.add(text);
    }

    @Override
    public void warn(String text) {
        warnings.add(text);
    }
}
