package onebit.protocol.faults;

import static onebit.protocol.faults.Timeline.MILLI;
import static onebit.protocol.faults.Timeline.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import onebit.internal.learn.track.Activity;
import onebit.internal.learn.track.TrackStatus;
import onebit.internal.protocol.TrackView;
import onebit.protocol.node.NodeRules;

/**
 * One seeded tracking trial in a small room, under the faults of the other schedules and some that last longer. It throws
 * if a promise is broken, or if the fleet does not come back to the welfare of a run without faults.
 */
public final class TrackSchedule extends FaultSchedule {
    /** Of a mean utility from 0 to 1. Two settings this close are not worth a move. */
    static final double TOLERANCE = 0.02;

    private static final long STORM_NANOS = 240 * SECOND;

    private final Supplier<SimulatedDisk> disks;

    public TrackSchedule() {
        this(MemoryDisk::new);
    }

    public TrackSchedule(Supplier<SimulatedDisk> disks) {
        this.disks = disks;
    }

    @Override
    public long play(long seed) {
        return audit(seed).spoilt;
    }

    TrackAudit audit(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        SmallRoom room = new SmallRoom(seed, random.nextInt(1, 5));
        SimulatedFleet fleet = room.fleet(
                disks.get(),
                () -> new NodeRules.Timing(
                        Duration.ofMillis(random.nextInt(40)),
                        Duration.ofMillis(random.nextInt(4) == 0 ? random.nextInt(500) : 0),
                        Duration.ofSeconds(random.nextInt(2, 7))));
        FaultSchedule faults = seed % 2 == 0 ? new FaultSchedule() : new DeviceSchedule();
        TrackAudit audit = new TrackAudit(fleet);
        faults.equip(fleet, random);
        fleet.gateway.start();
        fleet.nodes.forEach(node -> fleet.time.after(random.nextLong(SECOND), node::start));
        fleet.runFor(SECOND);
        if (random.nextBoolean()) {
            // The storm finds a fleet that has had time to settle, and a sun that makes it move.
            fleet.runFor(120 * SECOND);
            room.daylight += random.nextInt(100);
        }
        fleet.weather = Weather.draw(random);
        long meanGap = (long) (500 * MILLI * Math.pow(50, random.nextDouble()));
        for (long end = fleet.time.now() + STORM_NANOS; fleet.time.now() < end; ) {
            fleet.runFor((long) (random.nextExponential() * (double) meanGap));
            if (random.nextInt(5) == 0) {
                strikeLong(fleet, random);
            } else {
                faults.strike(fleet, random);
            }
        }
        faults.calm(fleet);
        fleet.runFor(70 * SECOND);
        assertRecovers(fleet, room);
        return audit;
    }

    /** Runs until all are present and hold a setting that they have agreed on, and the fleet only watches. */
    static void runToRest(SimulatedFleet fleet) {
        runBySeconds(fleet, "the fleet comes to rest", () -> atRest(fleet));
    }

    static void runBySeconds(SimulatedFleet fleet, String what, Supplier<Boolean> condition) {
        for (int second = 0; second < 3600 && !condition.get(); second++) {
            fleet.runFor(SECOND);
        }
        assertThat(condition.get())
                .as(() -> what + ", within an hour; it holds " + Arrays.toString(fleet.joint) + " and stands at "
                        + status(fleet))
                .isTrue();
    }

    static TrackStatus status(SimulatedFleet fleet) {
        TrackView view = fleet.gateway.machine.trackView();
        return view == null ? null : view.status();
    }

    private static boolean atRest(SimulatedFleet fleet) {
        TrackStatus status = status(fleet);
        List<Integer> joint = Arrays.stream(fleet.joint).boxed().toList();
        return status != null
                && status.activity() == Activity.WATCHING
                && status.away().isEmpty()
                && joint.equals(status.agreed());
    }

    private static void assertRecovers(SimulatedFleet fleet, SmallRoom room) {
        SimulatedFleet spared = room.fleet().start();
        runToRest(spared);
        double wanted = room.welfare(spared.joint) - TOLERANCE;
        runBySeconds(
                fleet,
                "the welfare comes back to " + wanted + ", as of " + Arrays.toString(spared.joint),
                () -> atRest(fleet) && room.welfare(fleet.joint) >= wanted);
        runBySeconds(
                fleet,
                "every node has stored its agreed action",
                () -> atRest(fleet)
                        && fleet.nodes.stream()
                                .allMatch(node -> node.commitment != null && node.commitment.action() == node.held()));
    }

    /** Faults that outlast the gateway's timeout and the nodes' silence. */
    private static void strikeLong(SimulatedFleet fleet, SplittableRandom random) {
        long outage = random.nextLong(5 * SECOND, 60 * SECOND);
        SimulatedNode node = fleet.nodes.get(random.nextInt(fleet.nodes.size()));
        SimulatedGateway gateway = fleet.gateway;
        switch (random.nextInt(6)) {
            case 0 -> node.cutOff(outage);
            case 1 -> restart(gateway, gateway::kill, outage);
            case 2 -> {
                restart(node, node::powerOff, outage);
                // Its will may come at once, or when it is long back.
                fleet.time.after(
                        random.nextLong(random.nextBoolean() ? 10 * MILLI : 60 * SECOND),
                        () -> gateway.run(now -> gateway.machine.availability(node.id.name(), false, now)));
            }
            case 3 -> {
                node.sensorBroken = true;
                fleet.time.after(outage, () -> node.sensorBroken = false);
            }
            case 4 -> {
                node.actuatorBroken = true;
                fleet.time.after(outage, () -> node.actuatorBroken = false);
            }
            default -> {
                // The whole building loses power.
                restart(
                        gateway,
                        () -> {
                            gateway.kill();
                            gateway.disk.cutPower(0);
                        },
                        outage);
                fleet.nodes.forEach(one -> restart(one, one::powerOff, random.nextLong(outage + 5 * SECOND)));
            }
        }
    }
}
