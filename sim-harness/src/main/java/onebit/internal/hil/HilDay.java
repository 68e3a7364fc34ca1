package onebit.internal.hil;

import java.time.Duration;
import java.util.List;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.internal.day.Day;
import onebit.internal.day.DayResult;
import onebit.internal.day.DayWatcher;
import onebit.internal.day.Schedule;
import onebit.internal.day.Timeline;
import onebit.internal.day.TrialSeries;
import onebit.internal.learn.track.TrackStatus;
import onebit.internal.world.ProblemWorld;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.protocol.NodeId;
import onebit.protocol.Wire;
import onebit.sim.game.Problem;
import onebit.sim.hil.Audience;
import onebit.sim.hil.Rig;
import org.jspecify.annotations.Nullable;

/**
 * Plays what a {@link Day} plays in memory with real nodes and a real gateway. Without faults it ends the same.
 *
 * @param timeAllowed the time for which {@code auto} chose the learner, so that the page and the journal say so; or null
 */
public record HilDay(Rig rig, Audience audience, @Nullable Duration timeAllowed) {
    public HilDay(Rig rig, Audience audience) {
        this(rig, audience, null);
    }

    /** Plays a learner, and makes the world's last request. The caller closes the world. */
    public DayResult play(TimedWorld world, Settings settings, Schedule schedule, long seed, DayWatcher watcher) {
        check(world.agents(), world instanceof ProblemWorld game ? game.problem() : null, settings, rig);
        WorldValuer valuer = new WorldValuer(world, watcher);
        audience.simulates(valuer);
        DayResult result = playWatched(world, settings, schedule, seed, valuer);
        audience.runEnded(rig.journal());
        return result;
    }

    private DayResult playWatched(
            TimedWorld world, Settings settings, Schedule schedule, long seed, DayWatcher watcher) {
        if (settings.algorithm().ends()) {
            Timeline timeline = new Timeline(world, schedule, watcher);
            return TrialSeries.play(timeline, schedule, seed, watcher, own -> {
                try (HilTrial trial = new HilTrial(timeline, settings, timeAllowed, own, rig)) {
                    return trial.playOnce(audience);
                }
            });
        }
        Timeline timeline = Timeline.endless(world, schedule, watcher);
        TrackStatus status;
        long rounds;
        try (HilTrial trial = new HilTrial(timeline, settings, timeAllowed, seed, rig)) {
            status = trial.track(audience, watcher);
            rounds = trial.rounds();
        }
        return DayResult.ofTrack(timeline, seed, rounds, status);
    }

    /** Refuses options that do not go together, which needs no world to be started. A program has no problem. */
    public static void checkOptions(
            @Nullable Problem problem, Algorithm algorithm, boolean chips, List<String> external) {
        if (!external.isEmpty() && algorithm.needsPayoffs()) {
            throw new BadInputException("--external: " + algorithm.label()
                    + " needs each agent's own payoff table, and a separately started agent has only a sensor.");
        }
        if (chips) {
            ChipWorld.lighting(problem);
        }
    }

    /** Refuses, before any node starts, what cannot be played on a rig. */
    public static void check(List<WorldAgent> agents, @Nullable Problem problem, Settings settings, Rig rig) {
        checkRounds(settings.rounds());
        checkSeats(agents, rig.external());
        checkOptions(problem, settings.algorithm(), rig.chips(), rig.external());
    }

    public static void checkRounds(long rounds) {
        if (rounds > Wire.MAX_ROUNDS && rounds != Settings.UNLIMITED) {
            throw new BadInputException("--rounds is limited to " + Wire.MAX_ROUNDS + " over MQTT. Use sim.");
        }
    }

    /** Refuses too many agents, and an external seat that none of them has. */
    public static void checkSeats(List<WorldAgent> agents, List<String> external) {
        if (agents.size() > Rig.MAX_NODES) {
            throw new BadInputException("hil is limited to " + Rig.MAX_NODES + " agents, and this game has "
                    + agents.size() + ". Use sim.");
        }
        List<String> names = NodeSeats.ids(agents.stream().map(WorldAgent::name).toList()).stream()
                .map(NodeId::name)
                .toList();
        for (String name : external) {
            if (!names.contains(name)) {
                throw new BadInputException("--external: the game has no seat " + Printable.quoted(name)
                        + ". Its seats are: " + String.join(", ", names) + ".");
            }
        }
    }
}
