package onebit.internal.day;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import onebit.internal.learn.steady.Glance;
import onebit.internal.learn.steady.SteadyCheck;
import onebit.internal.learn.steady.SteadyWitness;
import onebit.internal.world.Observation;
import onebit.internal.world.WorldAgent;
import onebit.learn.Setup;
import onebit.sim.engine.Outcome;
import org.jspecify.annotations.Nullable;

/** The check for a moved world, with all its witnesses, for one trial in memory. */
final class MemoryCheck {
    private final Setup setup;
    private final SteadyCheck check;
    private final SteadyWitness[] witnesses;
    private final Function<int[], @Nullable Observation> sensors;
    private final int[] joint;

    /** The sensors spend a round on a joint action, and give null if there is no time for it. */
    MemoryCheck(Setup setup, List<WorldAgent> agents, Function<int[], @Nullable Observation> sensors) {
        this.setup = setup;
        this.sensors = sensors;
        check = new SteadyCheck(setup);
        witnesses = new SteadyWitness[agents.size()];
        Arrays.setAll(
                witnesses,
                seat -> new SteadyWitness(
                        setup,
                        seat,
                        agents.get(seat).preferences(),
                        agents.get(seat).curve()));
        joint = new int[witnesses.length];
    }

    /** Returns whether a look is due before the learner's next round. */
    boolean due(long round, boolean anchored) {
        return check.next(round, anchored, false) != null;
    }

    /** Plays the look that is due before the learner's next round, if one is. Returns false if the time ran out. */
    boolean look(long round, boolean anchored, boolean ended) {
        for (Glance glance = check.next(round, anchored, ended);
                glance != null;
                glance = check.next(round, anchored, ended)) {
            for (int seat = 0; seat < joint.length; seat++) {
                joint[seat] = glance.action(setup, seat);
            }
            Observation seen = sensors.apply(joint);
            if (seen == null) {
                return false;
            }
            boolean anyOne = false;
            for (int seat = 0; seat < joint.length; seat++) {
                anyOne |= witnesses[seat].answer(glance, seen.reading(seat));
            }
            check.hear(anyOne);
        }
        return true;
    }

    TrialEnd end(@Nullable Outcome outcome, long rounds) {
        return new TrialEnd(outcome, rounds, check.steady(), check.rounds());
    }
}
