package onebit.internal.day;

import java.util.Arrays;
import onebit.internal.world.Observation;
import onebit.internal.world.ProblemWorld;
import onebit.learn.Settings;
import onebit.sim.engine.Outcome;
import onebit.sim.engine.Problems;
import onebit.sim.engine.RoundEngine;
import onebit.sim.engine.RunVerdict;
import onebit.sim.game.Problem;

/**
 * One trial on a game that stands still, with its check. It ends and counts as a {@link Day} without a duration does, but
 * keeps no time and draws only the noise that a learner asks for, which makes it several times as quick.
 */
public final class StillPlay {
    private final ProblemWorld world;
    private int[] held;
    private final Observation seen;
    private long readings;
    private long moves;

    /** How the trial ended, and what it took. */
    public record Played(RunVerdict verdict, RunCounts counts) {}

    private StillPlay(Problem problem, long seed) {
        world = new ProblemWorld(problem, seed);
        held = new int[problem.game().agents()];
        seen = new Observation(held.length);
    }

    public static Played play(Problems problems, Settings settings, long seed) {
        Problem problem = problems.problem(seed);
        StillPlay play = new StillPlay(problem, seed);
        RoundEngine engine = new RoundEngine(problem, settings, seed);
        RunCounts counts = play.play(engine, settings, seed);
        // A random game is costly to draw, so the verdict is given the one that was played.
        Problems drawn = problems.varies() ? Problems.varying(any -> problem) : problems;
        return new Played(RunVerdict.of(drawn, settings.algorithm(), seed, engine.outcome()), counts);
    }

    private RunCounts play(RoundEngine engine, Settings settings, long seed) {
        MemoryCheck check = new MemoryCheck(world.setup(settings, seed), world.agents(), this::glance);
        long round = 0;
        while (engine.running()) {
            check.look(round, engine.anchored(), false);
            // This round moves on from the look, and the rest from each other, as the engine counts them.
            engine.step();
            hold(played(engine));
            long before = engine.moves();
            long more = playUntilLook(engine, check, ++round);
            round += more;
            readings += more;
            moves += engine.moves() - before;
            held = played(engine);
        }
        check.look(round, true, true);
        Outcome outcome = engine.outcome();
        hold(outcome.action() == null ? new int[held.length] : outcome.joint());
        TrialEnd end = check.end(outcome, round);
        return new RunCounts(readings, moves, end.steady(), end.checkRounds());
    }

    private Observation glance(int[] joint) {
        world.read(joint, 0, 0, Timeline.checkDraw(readings), seen);
        hold(joint);
        return seen;
    }

    /** The hot loop. Returns how many rounds it played. */
    private static long playUntilLook(RoundEngine engine, MemoryCheck check, long first) {
        long round = first;
        for (; engine.running() && !check.due(round, engine.anchored()); round++) {
            engine.step();
        }
        return round - first;
    }

    private int[] played(RoundEngine engine) {
        int[] joint = new int[held.length];
        Arrays.setAll(joint, engine::played);
        return joint;
    }

    private void hold(int[] joint) {
        for (int agent = 0; agent < held.length; agent++) {
            moves += readings > 0 && held[agent] != joint[agent] ? 1 : 0;
            held[agent] = joint[agent];
        }
        readings++;
    }
}
