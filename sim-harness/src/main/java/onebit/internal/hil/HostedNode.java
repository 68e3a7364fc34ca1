package onebit.internal.hil;

import java.util.function.Consumer;
import onebit.agent.run.Body;
import onebit.agent.run.Memory;
import onebit.agent.run.NodeLoop;
import onebit.mqtt.Switchboard;
import onebit.protocol.NodeId;
import onebit.protocol.node.Commitment;
import onebit.protocol.node.NodeResult;
import onebit.protocol.node.NodeRules;
import onebit.protocol.node.PartFailure;
import onebit.sim.hil.Rig;

/** A real node's loop on a thread of the harness. It can be crashed, and then keeps only what a state file would. */
final class HostedNode implements AutoCloseable {
    private final NodeLoop.Station station;
    private final Switchboard exchange;
    private final NodeRules rules;
    private final Body body;
    private final boolean oneShot;
    private final Consumer<NodeResult> onResult;
    private final Consumer<Throwable> onFailure;
    private final Memory memory = new Memory();
    private NodeLoop loop;

    HostedNode(
            Rig rig,
            NodeId id,
            Switchboard exchange,
            NodeRules rules,
            Body body,
            boolean oneShot,
            Consumer<NodeResult> onResult,
            Consumer<Throwable> onFailure) {
        station = new NodeLoop.Station(id, rig.fleet(), exchange, false, false);
        this.exchange = exchange;
        this.rules = rules;
        this.body = body;
        this.oneShot = oneShot;
        this.onResult = onResult;
        this.onFailure = onFailure;
        loop = boot();
    }

    /** Drops the action without a word, as a power cut does, and starts again. */
    void crash() {
        if (!oneShot || memory.commitment() == null) {
            exchange.unplug();
            loop.stop();
            holdStored();
            loop = boot();
        }
    }

    @Override
    public void close() {
        loop.stop();
    }

    /** A tracking node opens its actuator on the agreed action that it has stored. */
    private void holdStored() {
        Commitment stored = memory.commitment();
        try {
            body.apply(stored == null ? rules.safeAction() : stored.action());
        } catch (PartFailure e) {
            onFailure.accept(e);
        }
    }

    private NodeLoop boot() {
        NodeLoop next = new NodeLoop(station, rules, body, memory, onResult);
        Thread thread = new Thread(next::run, "node " + station.id());
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((unused, failure) -> onFailure.accept(failure));
        thread.start();
        return next;
    }
}
