package onebit.internal.day;

import java.util.List;
import onebit.internal.world.Observation;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;

/**
 * The simulated clock of one run, in microseconds, and the only way to its world. It keeps requests a round apart, leaves
 * room for the last one, and counts what the run did.
 */
public final class Timeline {
    private static final double MICROS = 1e6;

    private final TimedWorld world;
    private final List<WorldAgent> agents;
    private final DayWatcher watcher;
    private final long roundTime;
    private final long networkTime;
    private final long end;
    private final boolean timed;
    private final int[] held;
    private final Observation seen;
    private final WelfareMean welfare;
    private long now;
    private long since;
    private long readings;
    private long moves;

    public Timeline(TimedWorld world, Schedule schedule, DayWatcher watcher) {
        this.world = world;
        this.watcher = watcher;
        agents = world.agents();
        roundTime = Schedule.micros(schedule.roundTime());
        networkTime = Schedule.micros(schedule.networkTime());
        timed = schedule.duration() != null;
        end = schedule.duration() == null ? Long.MAX_VALUE / 2 : Schedule.micros(schedule.duration());
        held = new int[agents.size()];
        seen = new Observation(agents.size());
        welfare = new WelfareMean(agents);
    }

    public TimedWorld world() {
        return world;
    }

    public long now() {
        return now;
    }

    public double seconds() {
        return (double) now / MICROS;
    }

    public long roundTime() {
        return roundTime;
    }

    /** Returns how often the world has been asked. */
    public long readings() {
        return readings;
    }

    /** Returns whether a round that waits this long before it reads leaves time for the last request. */
    public boolean mayRead(long wait) {
        return now + wait + 2 * roundTime <= end;
    }

    public boolean mayThink() {
        return now + networkTime + roundTime <= end;
    }

    /** Spends a round that neither moves nor reads. */
    public void think() {
        now += networkTime;
    }

    /**
     * Spends a round in which the fleet takes a joint action, waits and reads. The answer holds until the next.
     *
     * @param draw see {@link TimedWorld#read}
     */
    public Observation read(int[] joint, long wait, long draw) {
        for (int agent = 0; agent < held.length; agent++) {
            if (held[agent] != joint[agent]) {
                held[agent] = joint[agent];
                since = readings == 0 ? 0 : now;
                moves += readings == 0 ? 0 : 1;
            }
        }
        now += wait + roundTime;
        world.read(held, since, now, draw, seen);
        readings++;
        welfare.add(seen, since, now);
        watcher.read(seconds(), held, seen);
        return seen;
    }

    /** Makes the last request, at the run's duration if it has one, and lets the world end. */
    public Tally finish(int[] joint) {
        read(joint, timed ? Math.max(0, end - now - roundTime) : 0, -1);
        world.finish();
        return new Tally(seconds(), readings, moves, welfare.summary());
    }

    /**
     * What a run did to its world.
     *
     * @param seconds the time of the last request
     * @param readings how often the world was asked
     * @param moves the changes of action from one request to the next, by all actuators together
     * @param welfare how well the fleet did
     */
    public record Tally(double seconds, long readings, long moves, WelfareMean.Summary welfare) {}
}
