package onebit.protocol.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import onebit.internal.learn.track.Curve;
import onebit.internal.protocol.PartJob;
import onebit.internal.protocol.PartRules;
import onebit.internal.protocol.StoredModel;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Wire;
import onebit.protocol.node.Commitment;
import onebit.protocol.node.NodeMachine;
import onebit.protocol.node.NodePort;
import onebit.protocol.node.NodeResult;
import onebit.protocol.node.NodeRules;
import onebit.protocol.node.PartFailure;

/** The real {@link NodeMachine} on a simulated host, with a check of its actuator's least interval. */
final class SimulatedNode extends Host implements NodePort {
    final NodeId id;
    NodeRules rules;
    final List<String> warnings = new ArrayList<>();
    private final SimulatedFleet fleet;
    final int agent;
    long secret;
    Commitment commitment;
    NodeResult result;
    int writes;
    boolean sensorBroken;
    boolean actuatorBroken;
    StoredModel model;

    /** Null for a node that plays as a released one does, without track and the check. */
    Curve curve;

    /** Whether it also drops their messages, as of an unknown type. */
    boolean released;

    /** The action that its actuator was last told to take, how often it was told, and how often the sensor was asked. */
    int ordered;

    int orders;
    int readings;

    /** Whether it sits in another room: it moves nothing here, and reads what it likes. */
    boolean elsewhere;

    /** The device that it commands, or null if it drives its output itself. */
    SimulatedDevice device;

    /** Whether its parts work beside its loop, which then goes on listening. */
    boolean partsAside;

    long readingNanos;
    private long busyUntil;
    private NodeMachine machine;
    private long movedAt;

    SimulatedNode(SimulatedFleet fleet, int agent, NodeId id, NodeRules rules) {
        super(fleet.time);
        this.fleet = fleet;
        this.agent = agent;
        this.id = id;
        this.rules = rules;
    }

    int held() {
        return fleet.joint[agent];
    }

    void powerOff() {
        kill();
        if (device == null) {
            fleet.joint[agent] = rules.safeAction();
        }
    }

    void receive(byte[] payload) {
        if (released && payload.length > 1 && payload[1] >= 0x06 && payload[1] <= 0x09) {
            return;
        }
        run(now -> {
            fleet.observer.delivered(this, payload);
            machine.receive(payload, now);
        });
    }

    @Override
    void boot(long now) {
        if (device != null) {
            device.subscribe();
        }
        ordered = commitment == null ? rules.safeAction() : commitment.action();
        hold(ordered);
        fleet.observer.booted(this);
        movedAt = time.now();
        machine = new NodeMachine(rules, this, secret, commitment, fleet.random.nextLong(), now);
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
    void reconnected() {
        machine.connected();
    }

    @Override
    public void send(Message.Up message) {
        if (time.now() < busyUntil) {
            time.after(busyUntil - time.now(), () -> fleet.toGateway(this, Wire.encode(message)));
        } else {
            fleet.toGateway(this, Wire.encode(message));
        }
    }

    @Override
    public void apply(int action) throws PartFailure {
        assertThat(time.now() - movedAt)
                .as("time between two moves of %s", id)
                .isGreaterThanOrEqualTo(rules.timing().leastInterval().toNanos());
        movedAt = time.now();
        ordered = action;
        orders++;
        if (actuatorBroken) {
            throw new PartFailure("its actuator failed", "planted");
        }
        if (device != null && !reachable()) {
            throw new PartFailure("its actuator failed", "there is no connection to the broker");
        }
        if (device == null && fleet.strikes(fleet.weather.actuator())) {
            fleet.joint[agent] = fleet.random.nextInt(rules.actions().size());
            throw new PartFailure("its actuator failed", "planted");
        }
        hold(action);
    }

    private void hold(int action) {
        if (device != null) {
            device.command(action);
        } else if (!elsewhere) {
            fleet.joint[agent] = action;
        }
    }

    @Override
    public double utility(int action, long round) throws PartFailure {
        boolean fails = sensorBroken || fleet.strikes(fleet.weather.sensor());
        readings++;
        fleet.observer.read(this, !fails);
        if (fails) {
            throw new PartFailure("its sensor (photocell) gave no reading", "planted");
        }
        if (!partsAside) {
            busyUntil = time.now() + readingNanos;
            freeze(readingNanos);
            machine.wasDeafFor(readingNanos);
        }
        if (fleet.room != null) {
            return fleet.room.reading(agent, fleet.joint, fleet.random);
        }
        double utility = elsewhere ? 0.99 : fleet.game.utility(agent, fleet.joint) + fleet.daylight;
        if (round < 0 && curve != null) {
            boolean lit = agent == fleet.joint.length - 1 && fleet.gateway.ledger.rounds() > 0;
            double shift = lit ? fleet.checkedDaylight : 0;
            return utility + shift + fleet.game.noise * fleet.random.nextGaussian();
        }
        return fleet.game.reading(agent, utility, round);
    }

    @Override
    public Curve curve() {
        return curve;
    }

    @Override
    public StoredModel storedModel() {
        return model;
    }

    @Override
    public void storeModel(StoredModel next) {
        fleet.observer.stored(this, next);
        model = next;
    }

    @Override
    public PartRules parts() {
        return partsAside
                ? new PartRules(Duration.ofMinutes(2), device == null ? 1 : 3, true, device)
                : PartRules.PLAIN;
    }

    @Override
    public PartJob startMove(int action) {
        return lasting(NodePort.super.startMove(action), Timeline.MILLI);
    }

    /** The world is sampled as the reading begins, which leaves the least time for a report to void it. */
    @Override
    public PartJob startReading(int action, long round) {
        return lasting(NodePort.super.startReading(action, round), readingNanos);
    }

    private PartJob lasting(PartJob job, long nanos) {
        if (!partsAside) {
            return job;
        }
        long end = time.now() + nanos;
        time.after(nanos, () -> run(this::tick));
        return new PartJob() {
            @Override
            public boolean done() {
                return time.now() >= end;
            }

            @Override
            public double result() throws PartFailure {
                return job.result();
            }

            @Override
            public void abandon() {}
        };
    }

    @Override
    public void remember(Commitment next) {
        fleet.observer.remembered(this, next);
        commitment = next;
        writes++;
    }

    @Override
    public void ended(NodeResult ended) {
        result = ended;
    }

    @Override
    public void inform(String text) {
        if (text.startsWith("joined")) {
            result = null;
        }
    }

    @Override
    public void warn(String text) {
        warnings.add(text);
    }
}
