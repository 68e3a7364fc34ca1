package onebit.internal.day;

import java.util.Arrays;
import java.util.List;
import onebit.config.Printable;
import onebit.internal.text.NumberWords;
import onebit.internal.world.MoveTimes;
import onebit.internal.world.Observation;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;
import org.jspecify.annotations.Nullable;

/**
 * The simulated clock of one run, in microseconds, and the only way to its world. It keeps requests a round apart, leaves
 * room for the last one, and counts what the run did.
 */
public final class Timeline {
    private static final double MICROS = 1e6;

    /** A run without a duration fails once a round has been void this often. */
    private static final int MOST_TRIES = 10_000;

    private final TimedWorld world;
    private final List<WorldAgent> agents;
    private final DayWatcher watcher;
    private final long roundTime;
    private final long networkTime;
    private final long settle;
    private final long[] leastIntervals;
    private final long[] freeAt;

    /** The most that a move adds to a round. */
    private final long longestMove;

    private final long end;
    private final boolean timed;
    private final int[] held;
    private final Observation seen;
    private final Observation gathered;
    private final WelfareMean welfare;
    private long now;
    private long since;
    private long readings;
    private long moves;
    private @Nullable String failing;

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
        gathered = new Observation(agents.size());
        welfare = new WelfareMean(agents);
        MoveTimes times = world.moveTimes();
        settle = Schedule.micros(times.settle());
        leastIntervals = Arrays.copyOf(
                times.leastIntervals().stream().mapToLong(Schedule::micros).toArray(), held.length);
        freeAt = new long[held.length];
        longestMove = settle + Arrays.stream(leastIntervals).max().orElse(0);
        if (world.startsAtRest() && mayRead(0)) {
            read(WorldAgent.safeActions(agents), 0, -1);
        }
    }

    /** Returns the timeline of play that does not end by itself, whose schedule must have a duration. */
    public static Timeline endless(TimedWorld world, Schedule schedule, DayWatcher watcher) {
        if (schedule.duration() == null) {
            throw new IllegalArgumentException("play that does not end needs a duration");
        }
        return new Timeline(world, schedule, watcher);
    }

    /** Returns the draw of a round of the check, after so many readings. It is none that a learner's round uses. */
    public static long checkDraw(long readings) {
        return -2 - readings;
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
        return now + wait + 2 * (roundTime + longestMove) <= end;
    }

    public boolean mayThink() {
        return now + networkTime + roundTime + longestMove <= end;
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
        move(joint);
        return ask(wait, draw);
    }

    /** Takes a joint action as soon as every actuator that must move may, and lets it settle. */
    private void move(int[] joint) {
        if (readings > 0 && Arrays.equals(held, joint)) {
            return;
        }
        for (int agent = 0; agent < held.length; agent++) {
            now = held[agent] == joint[agent] ? now : Math.max(now, freeAt[agent]);
        }
        for (int agent = 0; agent < held.length; agent++) {
            // Starting counts as a move for an actuator's least interval, as on a node.
            if (held[agent] != joint[agent] || readings == 0) {
                held[agent] = joint[agent];
                freeAt[agent] = now + leastIntervals[agent];
                moves += readings == 0 ? 0 : 1;
            }
        }
        since = readings == 0 ? 0 : now;
        now += settle;
    }

    private Observation ask(long wait, long draw) {
        now += wait + roundTime;
        world.read(held, since, now, draw, seen);
        readings++;
        welfare.add(seen, since, now);
        watcher.read(seconds(), held, seen);
        return seen;
    }

    /**
     * Spends a round on a joint action, and more until every agent has had a reading under it.
     *
     * @return each agent's first reading, or null if the time ran out
     */
    public @Nullable Observation readAll(int[] joint, long draw) {
        for (int tries = 0; mayRead(0); tries++) {
            read(joint, 0, draw);
            for (int agent = 0; agent < held.length; agent++) {
                if (tries == 0 || Double.isNaN(gathered.reading(agent))) {
                    gathered.set(agent, seen.reading(agent), seen.utility(agent));
                }
            }
            int failed = gathered.failed();
            failing = failed < 0 ? null : agents.get(failed).name();
            if (failing == null) {
                return gathered;
            }
            if (!timed && tries + 1 == MOST_TRIES) {
                throw world.failure("gave no reading for " + Printable.quoted(failing) + " in "
                        + NumberWords.count(MOST_TRIES, "request")
                        + " running, and a one-shot trial needs every agent's. Mend that sensor, or use track.");
            }
        }
        return null;
    }

    /** Makes the last request, at the run's duration if it has one, and lets the world end. */
    public Tally finish(int[] joint) {
        move(joint);
        ask(timed ? Math.max(0, end - now - roundTime) : 0, -1);
        world.finish();
        return new Tally(seconds(), readings, moves, welfare.summary(), failing);
    }

    /**
     * What a run did to its world.
     *
     * @param seconds the time of the last request
     * @param readings how often the world was asked
     * @param moves the changes of action from one request to the next, by all actuators together
     * @param welfare how well the fleet did
     * @param failing the agent for whose reading a trial was waiting when the time ran out, if it was
     */
    public record Tally(
            double seconds,
            long readings,
            long moves,
            WelfareMean.Summary welfare,
            @Nullable String failing) {}
}
