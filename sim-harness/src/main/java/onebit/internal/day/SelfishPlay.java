package onebit.internal.day;

import java.util.Arrays;
import java.util.List;
import onebit.internal.world.Observation;
import onebit.internal.world.WorldAgent;
import onebit.learn.Preferences;

/**
 * Each agent for itself, all day. In turns, each tries all its actions, notes what they do to its own reading, and keeps
 * the best. From then on it takes whichever action those notes make best for its present reading, and tries them all again
 * only when its utility has fallen far. Agents know whose turn it is, and send nothing.
 */
final class SelfishPlay {
    /** Each look lasts at least this many microseconds, which lets a slow sensor follow. */
    private static final long LOOK = 3_000_000;

    private static final int READINGS_A_LOOK = 3;
    private static final int MOST_FIRST_TURNS = 4;

    /** An agent moves for a gain of this share of its utility's span, seen in so many looks running. */
    private static final double WORTH_MOVING = 0.02;

    private static final int LOOKS_TO_MOVE = 3;

    /** An agent tries again after a fall of this share of the span, seen in so many looks running. */
    private static final double FALL = 0.2;

    private static final int LOOKS_TO_TRY = 20;

    private final Timeline timeline;
    private final List<WorldAgent> agents;
    private final int[] joint;
    private final double[][] window;
    /** What each agent read under each of its actions, when it last tried them. */
    private final double[][] notes;

    private final double[] accustomed;
    private final int[] tempted;
    private final int[] fallen;
    private boolean timeUp;

    private SelfishPlay(Timeline timeline) {
        this.timeline = timeline;
        agents = timeline.world().agents();
        joint = WorldAgent.safeActions(agents);
        window = new double[joint.length][READINGS_A_LOOK];
        notes = agents.stream().map(agent -> new double[agent.actions().size()]).toArray(double[][]::new);
        accustomed = new double[joint.length];
        Arrays.fill(accustomed, Double.NaN);
        tempted = new int[joint.length];
        fallen = new int[joint.length];
    }

    static DayResult play(Timeline timeline, long seed) {
        SelfishPlay play = new SelfishPlay(timeline);
        boolean moved = true;
        for (int turn = 0; turn < MOST_FIRST_TURNS && moved; turn++) {
            moved = false;
            for (int agent = 0; agent < play.joint.length; agent++) {
                moved |= play.tryAll(agent);
            }
        }
        for (int first = 0; play.look(); first = (first + 1) % play.joint.length) {
            play.react(first);
        }
        return DayResult.ofRival(timeline, seed, play.joint);
    }

    /** Lets every agent judge its last look, and the first that is sure act on it. */
    private void react(int first) {
        int mover = -1;
        for (int step = 0; step < joint.length; step++) {
            int agent = (first + step) % joint.length;
            double utility = agents.get(agent).curve().utility(reading(agent), joint[agent]);
            accustomed[agent] = accustomed[agent] > utility || Double.isNaN(utility) ? accustomed[agent] : utility;
            tempted[agent] = best(agent, reading(agent)) == joint[agent] ? 0 : tempted[agent] + 1;
            fallen[agent] = utility < accustomed[agent] - FALL * span(agent) ? fallen[agent] + 1 : 0;
            if (mover < 0 && (tempted[agent] >= LOOKS_TO_MOVE || fallen[agent] >= LOOKS_TO_TRY)) {
                mover = agent;
            }
        }
        if (mover >= 0) {
            if (tempted[mover] >= LOOKS_TO_MOVE) {
                joint[mover] = best(mover, reading(mover));
            } else {
                tryAll(mover);
            }
            tempted[mover] = 0;
            fallen[mover] = 0;
        }
    }

    /** Returns whether the agent ends on another action than it had. */
    private boolean tryAll(int agent) {
        int had = joint[agent];
        for (int step = 0; step < notes[agent].length && !timeUp; step++) {
            joint[agent] = (had + step) % notes[agent].length;
            notes[agent][joint[agent]] = look() ? reading(agent) : Double.NaN;
        }
        joint[agent] = had;
        if (!timeUp) {
            joint[agent] = best(agent, notes[agent][had]);
        }
        accustomed[agent] = Double.NaN;
        return joint[agent] != had;
    }

    private int best(int agent, double reading) {
        WorldAgent own = agents.get(agent);
        int best = joint[agent];
        double toBeat = own.curve().utility(reading, best) + WORTH_MOVING * span(agent);
        for (int action = 0; action < notes[agent].length; action++) {
            double utility = own.curve().utility(reading + notes[agent][action] - notes[agent][joint[agent]], action);
            if (utility > toBeat) {
                best = action;
                toBeat = utility;
            }
        }
        return best;
    }

    private boolean look() {
        long wait = Math.max(0, LOOK / READINGS_A_LOOK - timeline.roundTime());
        for (int index = 0; index < READINGS_A_LOOK; index++) {
            timeUp = timeUp || !timeline.mayRead(wait);
            if (timeUp) {
                return false;
            }
            Observation seen = timeline.read(joint, wait, timeline.readings());
            for (int agent = 0; agent < joint.length; agent++) {
                window[agent][index] = seen.reading(agent);
            }
        }
        return true;
    }

    /** Returns the median of the last look. Failed readings sort last, so it is NaN only if most failed. */
    private double reading(int agent) {
        Arrays.sort(window[agent]);
        return window[agent][READINGS_A_LOOK / 2];
    }

    private double span(int agent) {
        Preferences own = agents.get(agent).preferences();
        return own.highest() - own.lowest();
    }
}
