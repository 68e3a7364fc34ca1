package onebit.internal.hil;

import java.util.Arrays;
import java.util.List;
import onebit.internal.day.DayWatcher;
import onebit.internal.day.TrialEnd;
import onebit.internal.learn.track.Agreement;
import onebit.internal.learn.track.Discovery;
import onebit.internal.watch.SimulatedWelfare;
import onebit.internal.watch.Valuation;
import onebit.internal.world.Observation;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;
import org.jspecify.annotations.Nullable;

/**
 * Values settings in a run's world. A game can be asked about any. A program gets no request for the watchers' sake, since
 * that would change the run, so its figures are those of requests that the run made anyway.
 */
final class WorldValuer implements SimulatedWelfare, DayWatcher {
    private static final long MICROS = 1_000_000;

    private final TimedWorld world;
    private final List<WorldAgent> agents;
    private final int[] safe;
    private final DayWatcher next;
    private double seconds;
    private @Nullable Valuation ofSafe;

    /** The last other setting that was asked about, whose requests are worth remembering. */
    private int[] wanted = {};

    private @Nullable Valuation ofWanted;
    private int[] latest = {};
    private @Nullable Valuation ofLatest;

    /** Passes all that it sees on to {@code next}. */
    WorldValuer(TimedWorld world, DayWatcher next) {
        this.world = world;
        this.next = next;
        agents = world.agents();
        safe = WorldAgent.safeActions(agents);
    }

    @Override
    public synchronized @Nullable Valuation of(List<Integer> setting) {
        int[] joint = new int[safe.length];
        Arrays.setAll(joint, seat -> agents.get(seat).orSafe(setting.get(seat)));
        double truth = world.welfare(joint, Math.round(seconds * MICROS));
        if (Double.isFinite(truth)) {
            return Valuation.simulated(truth, true, world.mayMove() ? Math.round(seconds) : null);
        }
        if (Arrays.equals(joint, safe)) {
            return ofSafe;
        }
        if (!Arrays.equals(joint, wanted)) {
            wanted = joint;
            ofWanted = Arrays.equals(joint, latest) ? ofLatest : null;
        }
        return ofWanted;
    }

    @Override
    public String actionName(int seat, int action) {
        return agents.get(seat).actions().get(action);
    }

    @Override
    public void read(double time, int[] joint, Observation seen) {
        note(time, joint, seen);
        next.read(time, joint, seen);
    }

    @Override
    public void agreed(double time, Agreement agreement) {
        next.agreed(time, agreement);
    }

    @Override
    public void trialEnded(double time, TrialEnd end) {
        next.trialEnded(time, end);
    }

    @Override
    public void found(double time, Discovery discovery, List<Integer> seats) {
        next.found(time, discovery, seats);
    }

    private synchronized void note(double time, int[] joint, Observation seen) {
        seconds = time;
        boolean truth = !Double.isNaN(seen.welfare());
        double welfare = truth ? seen.welfare() : 0;
        for (int agent = 0; !truth && agent < joint.length; agent++) {
            welfare += agents.get(agent).preferences().weight() * seen.utility(agent);
        }
        if (Double.isFinite(welfare)) {
            latest = joint.clone();
            ofLatest = Valuation.simulated(welfare, truth, Math.round(time));
            ofSafe = Arrays.equals(joint, safe) ? ofLatest : ofSafe;
            ofWanted = Arrays.equals(joint, wanted) ? ofLatest : ofWanted;
        }
    }
}
