package onebit.protocol.faults;

import static onebit.protocol.faults.Timeline.MILLI;
import static onebit.protocol.faults.Timeline.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import onebit.internal.protocol.DeviceRules;
import onebit.learn.Seat;
import onebit.learn.Settings;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Wire;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Ledger;
import onebit.protocol.gateway.Phase;
import onebit.protocol.node.NodeRules;

/** Nodes and a gateway in a world and on a network that are a function of one seed. */
final class SimulatedFleet {
    final Timeline time = new Timeline();
    final List<SimulatedNode> nodes = new ArrayList<>();
    final SplittableRandom random;
    final SmallGame game;
    final Settings settings;
    final int[] joint;
    final SimulatedGateway gateway;
    Weather weather = Weather.CALM;

    /** Added to every utility: a change of the world. */
    double daylight;

    /** Added to the last agent's readings in the check for a moved world, once the learner has played a round. */
    double checkedDaylight;

    /** The room that is read in place of the game, or null. */
    SmallRoom room;

    Observer observer = new Observer() {};

    /** Sees each message to the gateway, and loses those that it does not accept. */
    BiPredicate<SimulatedNode, Message> uplink = (node, message) -> true;

    SimulatedFleet(SmallGame game, Settings settings, SimulatedDisk disk, UnaryOperator<NodeRules> adjust) {
        this.game = game;
        this.settings = settings;
        random = new SplittableRandom(~game.seed);
        joint = new int[game.agents()];
        NodeRules.Timing timing = new NodeRules.Timing(Duration.ofMillis(5), Duration.ZERO, Duration.ofSeconds(3));
        for (int agent = 0; agent < joint.length; agent++) {
            Seat seat = game.seat(agent);
            List<String> actions = IntStream.range(0, game.shape[agent])
                    .mapToObj(Integer::toString)
                    .toList();
            NodeRules rules = new NodeRules(seat.preferences(), actions, 0, timing, null, seat.seed(), seat.payoffs());
            nodes.add(new SimulatedNode(this, agent, new NodeId("agent-" + (agent + 1)), adjust.apply(rules)));
        }
        gateway = new SimulatedGateway(
                this, disk, charter(nodes.stream().map(node -> node.id).toList()));
    }

    Charter charter(List<NodeId> ids) {
        return new Charter(random.nextInt(), ids, settings, game.setup(settings).sharedSeed());
    }

    SimulatedFleet start() {
        nodes.forEach(Host::start);
        gateway.start();
        return this;
    }

    /** Puts a device that reports its state behind a node's actuator. Call it before the node starts. */
    SimulatedDevice attachDevice(int agent, DeviceRules rules) {
        SimulatedNode node = nodes.get(agent);
        node.partsAside = true;
        node.readingNanos = SimulatedDevice.DEPARTURE_REPORT_NANOS;
        node.device = new SimulatedDevice(this, agent, rules);
        return node.device;
    }

    boolean strikes(double chance) {
        return chance > 0 && random.nextDouble() < chance;
    }

    void runUntil(String what, BooleanSupplier condition) {
        assertThat(time.runUntil(condition, time.now() + 3600 * SECOND))
                .as(() -> what + ", within an hour; the gateway's last warning is "
                        + gateway.warnings.stream().reduce("none", (earlier, later) -> later))
                .isTrue();
    }

    void runFor(long nanos) {
        boolean[] over = {false};
        time.after(nanos, () -> over[0] = true);
        runUntil("time passes", () -> over[0]);
    }

    void runTo(Phase phase) {
        runUntil("the trial reaches " + phase, () -> gateway.alive() && gateway.machine.phase() == phase);
    }

    void runToRound(long round) {
        runUntil("the trial reaches round " + round, () -> gateway.ledger.rounds() >= round);
    }

    void toGateway(SimulatedNode from, byte[] payload) {
        Message message = Wire.decode(payload);
        observer.sent(from, message);
        if (uplink.test(from, message)) {
            carry(from, gateway, payload, bytes -> gateway.receive(from.id.name(), bytes));
        }
    }

    void toNodes(NodeId only, byte[] payload) {
        observer.announced(Wire.decode(payload));
        for (SimulatedNode node : nodes) {
            if (only == null || only.equals(node.id)) {
                carry(gateway, node, payload, node::receive);
            }
        }
    }

    /** Checks that every round that stands, the answer and what each node holds are those of a run without faults. */
    void assertEndedAsInMemory() {
        FaultFreeRun expected = FaultFreeRun.of(game, settings);
        Ledger ledger = gateway.ledger;
        assertThat(ledger.ending()).isEqualTo(expected.ending());
        assertThat(ledger.rounds()).isEqualTo(expected.rounds().size());
        for (int agent = 0; agent < joint.length; agent++) {
            SimulatedNode node = nodes.get(agent);
            boolean answered = expected.action() != null;
            int action = answered ? expected.action().get(agent) : node.rules.safeAction();
            assertThat(node.held()).as("what %s holds", node.id).isEqualTo(action);
            if (answered) {
                assertThat(ledger.answers().get(agent).action()).isEqualTo(action);
                assertThat(node.commitment.action()).isEqualTo(action);
            }
            // A node reports once its actuator is there, and one whose parts take time may have died before that.
            boolean mustHaveReported = answered && !node.partsAside;
            if (settings.algorithm().usesEpsilon() && (mustHaveReported || node.result != null)) {
                assertThat(node.result.counters()).isEqualTo(expected.counters().get(agent));
            }
        }
        List<BitSet> rounds = new ArrayList<>();
        ledger.replay(0, ledger.rounds(), bits -> rounds.add((BitSet) bits.clone()));
        for (int round = 0; round < expected.rounds().size(); round++) {
            assertThat(rounds.get(round))
                    .as("the bits of round %d", round)
                    .isEqualTo(expected.rounds().get(round));
        }
    }

    private void carry(Host from, Host to, byte[] payload, Consumer<byte[]> deliver) {
        if (!from.reachable() || strikes(weather.loss())) {
            return;
        }
        if (strikes(weather.garbage())) {
            byte[] garbage = new byte[random.nextInt(30)];
            random.nextBytes(garbage);
            deliver(to, garbage, deliver);
        }
        do {
            deliver(to, payload, deliver);
        } while (strikes(weather.duplicate()));
    }

    private void deliver(Host to, byte[] payload, Consumer<byte[]> deliver) {
        long delay = strikes(weather.late())
                ? (long) Math.pow(20 * SECOND, 0.7 + 0.3 * random.nextDouble())
                : random.nextLong(4 * MILLI);
        time.after(delay, () -> {
            if (to.reachable()) {
                deliver.accept(payload);
            }
        });
    }
}
