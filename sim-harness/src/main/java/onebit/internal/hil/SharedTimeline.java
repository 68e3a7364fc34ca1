package onebit.internal.hil;

import onebit.agent.run.Body;
import onebit.internal.day.Timeline;
import onebit.internal.learn.track.Cue;
import onebit.internal.protocol.Pace;
import onebit.internal.world.Observation;
import onebit.internal.world.WorldAgent;
import onebit.learn.Settings;
import onebit.protocol.node.PartFailure;
import org.jspecify.annotations.Nullable;

/**
 * Lets a gateway and its nodes play one trial on a timeline. The gateway's rounds spend the simulated time. The first node
 * to read in a round has the world asked, about the actions that the nodes really hold, and the others share its answer.
 */
final class SharedTimeline implements World, Pace {
    private static final long MICROS_PER_MILLI = 1000;

    private final Timeline timeline;
    private final Settings settings;
    private final boolean tracking;
    private final Runnable onOver;
    private final long firstDraw;
    private final int[] joint;
    private @Nullable Observation seen;
    private long wait;
    private long draw;
    private long round = -1;
    private long rounds;
    private long checkRounds;
    private boolean over;
    private volatile boolean timeUp;
    private volatile @Nullable RuntimeException failure;

    /** One agent's share of an answer, with the request's draw of noise and its time. */
    record Sensed(double reading, double utility, long draw, double seconds) {}

    /** Leaves the loop of a one-shot gateway before it announces a round for which there is no time. */
    static final class TimeUp extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    /** Runs {@code onOver}, which must be quick, when the time is up or the world has failed. */
    SharedTimeline(Timeline timeline, Settings settings, Runnable onOver) {
        this.timeline = timeline;
        this.settings = settings;
        tracking = !settings.algorithm().ends();
        this.onOver = onOver;
        firstDraw = timeline.readings();
        joint = WorldAgent.safeActions(timeline.world().agents());
    }

    @Override
    public Settings chosen() {
        return settings;
    }

    @Override
    public Body seat(int agent) {
        return new Body() {
            @Override
            public void apply(int action) {
                hold(agent, action);
            }

            @Override
            public Measurement measure(int action, long round) throws PartFailure {
                Sensed sensed = sense(agent);
                return new Measurement(sensed.reading(), sensed.utility(), 0);
            }
        };
    }

    synchronized void hold(int agent, int action) {
        if (joint[agent] != action) {
            joint[agent] = action;
            seen = null;
        }
    }

    synchronized Sensed sense(int agent) throws PartFailure {
        if (seen == null && !over) {
            seen = ask();
        }
        Observation answer = seen;
        if (answer == null || Double.isNaN(answer.reading(agent))) {
            throw new PartFailure(
                    "its sensor (simulated) gave no reading", over ? "the run is over" : "the world said null");
        }
        return new Sensed(answer.reading(agent), answer.utility(agent), draw, timeline.seconds());
    }

    @Override
    public synchronized long millis(long now) {
        return timeline.now() / MICROS_PER_MILLI;
    }

    @Override
    public long waitMillis(Cue cue) {
        return 0;
    }

    @Override
    public synchronized boolean admits(int take, long number, Cue cue) {
        boolean thinks = cue.kind() == Cue.Kind.THINK;
        wait = thinks ? 0 : cue.waitMillis() * MICROS_PER_MILLI;
        if (over || (thinks ? !timeline.mayThink() : !timeline.mayRead(wait))) {
            runOut();
            return false;
        }
        if (thinks) {
            timeline.think();
        }
        seen = null;
        rounds++;
        return true;
    }

    @Override
    public synchronized void playing(int take, long number, boolean moves) {
        seen = null;
        rounds = number >= 0 ? number : round >= 0 ? round + 1 : rounds;
        round = number;
        if (!timeline.mayRead(0)) {
            runOut();
            throw new TimeUp();
        }
    }

    /** Returns the rounds of the check that were read. */
    synchronized long checkRounds() {
        return checkRounds;
    }

    /** Returns the cues that went out, or the rounds of a one-shot learner before the one under way. */
    synchronized long rounds() {
        return rounds;
    }

    boolean timeUp() {
        return timeUp;
    }

    /** Throws the failure of the world, if it has failed. */
    void rethrow() {
        RuntimeException thrown = failure;
        if (thrown != null) {
            throw thrown;
        }
    }

    /** Gives the timeline back: no node that is late can reach it any more. */
    @Override
    public synchronized void close() {
        over = true;
        seen = null;
    }

    private @Nullable Observation ask() {
        try {
            if (tracking) {
                draw = timeline.readings();
                long waited = wait;
                wait = 0;
                return timeline.mayRead(waited) ? timeline.read(joint, waited, draw) : null;
            }
            draw = round < 0 ? Timeline.checkDraw(timeline.readings()) : firstDraw + round;
            Observation all = timeline.readAll(joint, draw);
            if (all == null) {
                runOut();
            } else if (round < 0) {
                checkRounds++;
            }
            return all;
        } catch (RuntimeException e) {
            failure = e;
            runOut();
            return null;
        }
    }

    private void runOut() {
        if (!over) {
            over = true;
            timeUp = true;
            onOver.run();
        }
    }
}
