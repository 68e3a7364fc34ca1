package onebit.protocol.faults;

import static onebit.protocol.faults.Timeline.MILLI;
import static onebit.protocol.faults.Timeline.SECOND;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import onebit.internal.protocol.DeviceReport;
import onebit.internal.protocol.DeviceReport.Kind;
import onebit.internal.protocol.DeviceRules;
import onebit.internal.protocol.ReportingDevice;

/**
 * A device behind the broker, such as a radio lamp. It may lose, delay and so reorder commands, fade, and confirm late
 * or not at all. Its reports keep their order, and one of a departure takes no longer than a reading.
 */
final class SimulatedDevice implements ReportingDevice {
    static final long DEPARTURE_REPORT_NANOS = 3 * MILLI;

    /** When it was sent each command. */
    final List<Long> commands = new ArrayList<>();

    /** The chances that a command or a confirmation is lost, that one is late, and that a move is a fade. */
    double loss;

    double late;
    double fade;
    boolean powered = true;
    boolean speaksOnlyOfChanges;
    boolean speaksOnlyWhenAsked;

    /** How long after each move it says so. */
    long reportNanos;

    private final SimulatedFleet fleet;
    private final int agent;
    private final DeviceRules rules;
    private final Deque<DeviceReport> underWay = new ArrayDeque<>();
    private final Deque<DeviceReport> arrived = new ArrayDeque<>();
    private long said;
    private int commanded;
    private long saidBeforeTheCommand;
    private boolean misleads;

    SimulatedDevice(SimulatedFleet fleet, int agent, DeviceRules rules) {
        this.fleet = fleet;
        this.agent = agent;
        this.rules = rules;
    }

    int state() {
        return fleet.joint[agent];
    }

    /** Returns whether its last word was made before the command that it seems to confirm. No node can tell. */
    boolean misleads() {
        return misleads;
    }

    /** A node that starts gets the broker's stored copy, which may say anything. */
    void subscribe() {
        arrived.clear();
        if (fleet.random.nextBoolean()) {
            arrived.add(new DeviceReport(speaksOnlyOfChanges ? state() : anyAction(), Kind.STORED));
        }
    }

    void command(int action) {
        commands.add(fleet.time.now());
        saidBeforeTheCommand = action == commanded ? saidBeforeTheCommand : said;
        commanded = action;
        if (node().reachable() && !fleet.strikes(loss)) {
            fleet.time.after(delay(), () -> obey(action));
        }
    }

    /** Somebody else sets it, or it comes back from a power cut. */
    void set(int action) {
        fleet.joint[agent] = action;
        if (!speaksOnlyWhenAsked) {
            report(Kind.CHANGED);
        }
    }

    /** It reports a state that need not be its own. */
    void say(int action, Kind kind) {
        send(new DeviceReport(action, kind), 0);
    }

    int anyAction() {
        return fleet.random.nextInt(fleet.game.shape[agent]);
    }

    @Override
    public DeviceRules rules() {
        return rules;
    }

    @Override
    public String name() {
        return "lamp";
    }

    @Override
    public DeviceReport nextReport() {
        return arrived.poll();
    }

    @Override
    public void ask() {
        if (powered && node().reachable() && !fleet.strikes(loss)) {
            fleet.time.after(delay(), () -> report(Kind.REPEATED));
        }
    }

    @Override
    public String lastState() {
        return String.valueOf(state());
    }

    @Override
    public String trouble() {
        return "check the lamp";
    }

    private void obey(int action) {
        if (!powered) {
            return;
        }
        if (action == state()) {
            if (!speaksOnlyOfChanges && !speaksOnlyWhenAsked) {
                report(Kind.REPEATED);
            }
        } else if (fleet.strikes(fade)) {
            fleet.joint[agent] = anyAction();
            report(Kind.FADING);
            fleet.time.after(fleet.random.nextLong(300 * MILLI), () -> set(action));
        } else {
            set(action);
        }
    }

    private void report(Kind kind) {
        DeviceReport report = new DeviceReport(state(), kind);
        if (state() != commanded) {
            send(report, fleet.random.nextLong(DEPARTURE_REPORT_NANOS));
        } else if (!fleet.strikes(loss)) {
            send(report, reportNanos + delay());
        }
    }

    /** A report that is due brings along all that were made before it. */
    private void send(DeviceReport report, long nanos) {
        underWay.add(report);
        long number = ++said;
        fleet.time.after(nanos, () -> {
            while (said - underWay.size() < number) {
                DeviceReport next = underWay.remove();
                if (node().reachable()) {
                    arrived.add(next);
                    misleads = next.action() == commanded && said - underWay.size() <= saidBeforeTheCommand;
                }
            }
            node().run(node()::tick);
        });
    }

    private long delay() {
        return fleet.random.nextLong(fleet.strikes(late) ? 4 * SECOND : 4 * MILLI);
    }

    private SimulatedNode node() {
        return fleet.nodes.get(agent);
    }
}
