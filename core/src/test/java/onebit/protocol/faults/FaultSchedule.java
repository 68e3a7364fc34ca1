package onebit.protocol.faults;

import static onebit.protocol.faults.Timeline.MILLI;
import static onebit.protocol.faults.Timeline.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import onebit.internal.learn.track.Curve;
import onebit.internal.protocol.CheckOutcome;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.protocol.Message;
import onebit.protocol.gateway.Phase;
import onebit.protocol.node.NodeRules;

/** One seeded trial: a random game, learner and timing, under random faults. It throws if the faults changed anything. */
public class FaultSchedule implements LongConsumer {
    public static final int SCHEDULES = 500;

    private static final long STORM_NANOS = 120 * SECOND;

    private final Supplier<SimulatedDisk> disks;

    public FaultSchedule() {
        this(MemoryDisk::new);
    }

    public FaultSchedule(Supplier<SimulatedDisk> disks) {
        this.disks = disks;
    }

    /** Returns the seeds to play: that of {@code -Donebit.schedule}, or as many as {@code -Donebit.schedules} says. */
    public static LongStream seeds() {
        return seeds(SCHEDULES);
    }

    static LongStream seeds(int byDefault) {
        Long only = Long.getLong("onebit.schedule");
        return only != null
                ? LongStream.of(only)
                : LongStream.range(0, Integer.getInteger("onebit.schedules", byDefault))
                        .parallel();
    }

    /** Returns a learner, each in turn as the seed grows, with random parameters. */
    public static Settings drawSettings(long seed, SplittableRandom random) {
        Algorithm algorithm = Algorithm.oneShots()
                .get(Math.floorMod(seed, Algorithm.oneShots().size()));
        long rounds = algorithm.usesEpsilon() ? random.nextInt(1, 300) : random.nextInt(1, 900);
        return new Settings(algorithm, rounds, 0.3 + 0.6 * random.nextDouble());
    }

    @Override
    public void accept(long seed) {
        try {
            play(seed);
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(
                    "schedule " + seed + " failed; replay it with -Donebit.schedule=" + seed + ": " + e.getMessage(),
                    e);
        }
    }

    /** Plays a schedule, and returns how many rounds were void. */
    public long play(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SimulatedFleet fleet = fleet(seed, random);
        fleet.weather = Weather.draw(random);
        equip(fleet, random);
        // Half of the trials check for a moved world, and in half of those it does move, for the check alone.
        if (seed / 5 % 2 == 1) {
            fleet.nodes.forEach(node -> node.curve = Curve.IDENTITY);
            fleet.checkedDaylight = seed / 10 % 2;
        }
        fleet.gateway.start();
        fleet.nodes.forEach(node -> fleet.time.after(random.nextLong(SECOND), node::start));
        fleet.runFor(SECOND);
        if (random.nextInt(4) == 0) {
            // An earlier trial, whose late messages haunt the one that counts.
            fleet.runFor(random.nextLong(5 * SECOND));
            fleet.gateway.begin(fleet.charter(fleet.gateway.ledger.charter().nodes()));
        }
        long meanGap = (long) (200 * MILLI * Math.pow(50, random.nextDouble()));
        while (fleet.time.now() < STORM_NANOS && !ended(fleet)) {
            fleet.runFor((long) (random.nextExponential() * (double) meanGap));
            strike(fleet, random);
        }
        calm(fleet);
        fleet.runFor(30 * SECOND);
        fleet.runTo(Phase.ENDED);
        afterTheEnd(fleet, random);
        fleet.assertEndedAsInMemory();
        assertNoWrongVerdict(fleet);
        fleet.nodes.forEach(
                node -> assertThat(node.writes).as("writes of %s", node.id).isLessThanOrEqualTo(3));
        return fleet.gateway.ledger.voidRounds();
    }

    /** Adds to the fleet before it starts. */
    void equip(SimulatedFleet fleet, SplittableRandom random) {}

    void calm(SimulatedFleet fleet) {
        fleet.weather = Weather.CALM;
    }

    void afterTheEnd(SimulatedFleet fleet, SplittableRandom random) {
        fleet.runFor(30 * SECOND);
    }

    private static void assertNoWrongVerdict(SimulatedFleet fleet) {
        CheckOutcome check = fleet.gateway.ledger.check();
        assertThat(check != null).as("whether it checked").isEqualTo(fleet.nodes.get(0).curve != null);
        boolean moved = fleet.checkedDaylight > 0 && fleet.gateway.ledger.rounds() > 0;
        // With noise, a false alarm is the check's own affair.
        if (check != null && (moved || fleet.game.noise == 0)) {
            assertThat(check.steady()).as("steady").isIn(null, !moved);
        }
    }

    private static boolean ended(SimulatedFleet fleet) {
        return fleet.gateway.machine.phase() == Phase.ENDED;
    }

    private SimulatedFleet fleet(long seed, SplittableRandom random) {
        return new SimulatedFleet(SmallGame.draw(seed, random), drawSettings(seed, random), disks.get(), rules -> {
            NodeRules.Timing timing = new NodeRules.Timing(
                    Duration.ofMillis(random.nextInt(40)),
                    Duration.ofMillis(random.nextInt(4) == 0 ? random.nextInt(100) : 0),
                    Duration.ofSeconds(random.nextInt(2, 7)));
            int safe = random.nextInt(rules.actions().size());
            return new NodeRules(
                    rules.preferences(), rules.actions(), safe, timing, null, rules.seed(), rules.payoffs());
        });
    }

    void strike(SimulatedFleet fleet, SplittableRandom random) {
        long outage = (long) (MILLI * Math.pow(10_000, random.nextDouble()));
        SimulatedNode node = fleet.nodes.get(random.nextInt(fleet.nodes.size()));
        SimulatedGateway gateway = fleet.gateway;
        switch (random.nextInt(9)) {
            case 0 -> restart(node, node::kill, outage);
            case 1 -> restart(node, node::powerOff, outage);
            case 2 -> restart(gateway, gateway::kill, outage);
            case 3 ->
                restart(
                        gateway,
                        () -> {
                            gateway.kill();
                            gateway.disk.cutPower(random.nextDouble());
                        },
                        outage);
            case 4 -> node.cutOff(outage);
            case 5 -> (random.nextBoolean() ? node : gateway).freeze(outage);
            case 6 -> {
                // The broker restarts.
                gateway.cutOff(outage);
                fleet.nodes.forEach(one -> one.cutOff(outage + random.nextLong(SECOND)));
            }
            case 7 -> {
                gateway.run(now -> gateway.machine.pause(now));
                fleet.time.after(outage, () -> resume(fleet));
            }
            default -> {
                // The hardest moment: after its own bit, and before a slower neighbour's reading.
                fleet.uplink = (sender, message) -> {
                    if (message instanceof Message.Bit) {
                        fleet.uplink = (any, other) -> true;
                        fleet.time.after(1, () -> restart(sender, sender::powerOff, outage));
                    }
                    return true;
                };
            }
        }
    }

    /** The operator's pause outlasts a restart, so the operator keeps trying until a gateway has heard. */
    private static void resume(SimulatedFleet fleet) {
        boolean[] heard = {false};
        fleet.gateway.run(now -> {
            fleet.gateway.machine.resume(now);
            heard[0] = true;
        });
        if (!heard[0]) {
            fleet.time.after(SECOND, () -> resume(fleet));
        }
    }

    static void restart(Host host, Runnable stop, long outage) {
        if (host.alive()) {
            stop.run();
            host.time.after(outage, host::start);
        }
    }
}
