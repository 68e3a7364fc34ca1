package onebit.sim.faults;

import static onebit.sim.faults.Timeline.MILLI;
import static onebit.sim.faults.Timeline.SECOND;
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
import onebit.gateway.journal.Journal;
import onebit.learn.Course;
import onebit.learn.Learner;
import onebit.learn.Result;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Wire;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Phase;
import onebit.protocol.node.NodeRules;
import onebit.sim.engine.Outcome;
import onebit.sim.engine.RoundEngine;
import onebit.sim.game.Problem;
import onebit.sim.game.Seeds;
import onebit.sim.hil.Seats;

/** Nodes and a gateway in a world and on a network that are a function of one seed. */
final class SimulatedFleet {
    final Timeline time = new Timeline();
    final List<SimulatedNode> nodes = new ArrayList<>();
    final SplittableRandom random;
    final Problem problem;
    final Settings settings;
    final long seed;
    final int[] joint;
    final SimulatedGateway gateway;
    Weather weather = Weather.CALM;

    /** Added to every utility: a change of the world. */
    double daylight;

    /** Sees each message to the gateway, and loses those that it does not accept. */
    BiPredicate<SimulatedNode, Message> uplink = (node, message) -> true;

    SimulatedFleet(Problem problem, Settings settings, long seed, UnaryOperator<NodeRules> adjust) {
        this.problem = problem;
        this.settings = settings;
        this.seed = seed;
        random = new SplittableRandom(~seed);
        joint = new int[problem.game().agents()];
        List<NodeId> ids = Seats.ids(problem.game());
        NodeRules.Timing timing = new NodeRules.Timing(Duration.ofMillis(5), Duration.ZERO, Duration.ofSeconds(3));
        for (int agent = 0; agent < joint.length; agent++) {
            nodes.add(new SimulatedNode(
                    this, agent, ids.get(agent), adjust.apply(Seats.rules(problem, agent, seed, timing))));
        }
        gateway = new SimulatedGateway(this, charter(ids));
    }

    Charter charter(List<NodeId> ids) {
        return new Charter(random.nextInt(), ids, settings, Seeds.shared(seed));
    }

    SimulatedFleet start() {
        nodes.forEach(Host::start);
        gateway.start();
        return this;
    }

    boolean strikes(double chance) {
        return chance > 0 && random.nextDouble() < chance;
    }

    void runUntil(String what, BooleanSupplier condition) {
        assertThat(time.runUntil(condition, time.now() + 3600 * SECOND))
                .as("%s, within an hour", what)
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
        runUntil("the trial reaches round " + round, () -> gateway.journal.rounds() >= round);
    }

    void toGateway(SimulatedNode from, byte[] payload) {
        if (uplink.test(from, Wire.decode(payload))) {
            carry(from, gateway, payload, bytes -> gateway.receive(from.id.name(), bytes));
        }
    }

    void toNodes(NodeId only, byte[] payload) {
        for (SimulatedNode node : nodes) {
            if (only == null || only.equals(node.id)) {
                carry(gateway, node, payload, node::receive);
            }
        }
    }

    /** Checks that every round that stands, the answer and what each node holds are those of a run without faults. */
    void assertEndedAsInMemory() {
        Outcome expected = RoundEngine.run(problem, settings, seed);
        Journal journal = gateway.journal;
        assertThat(journal.ending()).isEqualTo(expected.ending());
        assertThat(journal.rounds()).isEqualTo(expected.rounds());
        for (int agent = 0; agent < joint.length; agent++) {
            SimulatedNode node = nodes.get(agent);
            boolean answered = expected.action() != null;
            int action = answered ? expected.action().get(agent) : node.rules.safeAction();
            assertThat(node.held()).as("what %s holds", node.id).isEqualTo(action);
            if (answered) {
                assertThat(journal.answers().get(agent).action()).isEqualTo(action);
                assertThat(node.commitment.action()).isEqualTo(action);
            }
            if (settings.algorithm().usesEpsilon() && (answered || node.result != null)) {
                assertThat(node.result.counters()).isEqualTo(expected.counters().get(agent));
            }
        }
        assertBitsAreThoseOfAnUndisturbedWorld(journal);
    }

    private void assertBitsAreThoseOfAnUndisturbedWorld(Journal journal) {
        Setup setup = problem.setup(settings, seed);
        Course course = setup.start();
        Result result = setup.newResult();
        List<Learner> learners = IntStream.range(0, joint.length)
                .mapToObj(agent -> course.seat(problem.seat(agent, seed)))
                .toList();
        journal.replay(0, journal.rounds(), bits -> {
            double[] readings = problem.utilities(
                    learners.stream().mapToInt(Learner::action).toArray());
            BitSet expected = new BitSet();
            for (int agent = 0; agent < readings.length; agent++) {
                readings[agent] = problem.reading(readings[agent], Seeds.noise(seed, agent), course.round());
                expected.set(agent, learners.get(agent).bit(readings[agent]));
            }
            assertThat(bits).as("the bits of round %d", course.round()).isEqualTo(expected);
            result.combine(bits);
            course.advance(result);
            for (int agent = 0; agent < readings.length; agent++) {
                learners.get(agent).hear(bits.get(agent), readings[agent], result);
            }
        });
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
