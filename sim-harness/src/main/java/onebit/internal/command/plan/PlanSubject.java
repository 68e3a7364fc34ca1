package onebit.internal.command.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import onebit.internal.rehearsal.Rehearsal;
import onebit.internal.rehearsal.RehearsedFleet;
import onebit.internal.text.NumberWords;
import onebit.internal.world.DaylitRoom;
import onebit.internal.world.ProblemWorld;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;
import onebit.internal.world.WorldSource;
import onebit.learn.Preferences;
import onebit.sim.engine.Problems;
import onebit.sim.game.Game;
import onebit.sim.game.Problem;
import onebit.sim.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * What a plan is made for.
 *
 * @param problems the game, or random ones that stand in for it
 * @param standIn whether they stand in for a world that has payoffs of its own
 * @param remark what the reader should know of random games; may be empty
 * @param track what is to be said of {@code track}
 * @param futility why no trial can have an answer, if that is known before any is simulated
 */
record PlanSubject(
        Problems problems,
        boolean standIn,
        String remark,
        TrackAdvice track,
        @Nullable Futility futility) {

    static PlanSubject ofShape(Problems problems) {
        Problem one = problems.problem(0);
        double lacking = 1 - Futility.feasibleShare(one);
        return new PlanSubject(
                problems,
                false,
                lacking < 0.001
                        ? ""
                        : NumberWords.percent(lacking)
                                + " of them have no feasible joint action. There, ending without an answer is exact.",
                TrackAdvice.on(new ProblemWorld(one, 0).agents(), null),
                Futility.ofShape(one).orElse(null));
    }

    /** Takes a seed's world. A program is started for its agents, and is asked nothing. */
    static PlanSubject of(WorldSource worlds, long seed) {
        List<WorldAgent> agents;
        try (TimedWorld world = worlds.open(seed)) {
            agents = world.agents();
            world.finish();
        }
        Problem problem = worlds.problems().map(games -> games.problem(seed)).orElse(null);
        TrackAdvice track = TrackAdvice.on(agents, problem == null ? null : problem.game());
        if (problem == null) {
            return ofUnknown(agents, track, null);
        }
        if (problem.game() instanceof DaylitRoom room) {
            Futility.Skies skies = daylight -> wanting(agents, room.under(daylight));
            return ofUnknown(agents, track, Futility.ofDaylit(problem, skies).orElse(null));
        }
        return ofKnown(problem, track);
    }

    /** Takes a fleet in a seed's world. Its readings are as noisy as its noisiest node says. */
    static PlanSubject of(RehearsedFleet fleet, Rehearsal rehearsal, long seed) {
        List<WorldAgent> nodes = fleet.agents();
        Game game = rehearsal.game(seed).orElse(null);
        TrackAdvice track = TrackAdvice.ofFleet(nodes, game instanceof DaylitRoom);
        if (game == null) {
            rehearsal.finishUnasked(seed);
            return ofUnknown(nodes, track, null);
        }
        if (game instanceof DaylitRoom) {
            Futility.Skies skies = daylight -> rehearsal.problem(seed, daylight, 0, true);
            return ofUnknown(
                    nodes, track, Futility.ofDaylit(skies.under(0), skies).orElse(null));
        }
        double[] stated = nodes.stream()
                .mapToDouble(node -> node.preferences().noise())
                .filter(Double::isFinite)
                .toArray();
        return ofKnown(
                rehearsal.problem(seed, 0, Arrays.stream(stated).max().orElse(0), stated.length == nodes.size()),
                track);
    }

    static PlanSubject of(RehearsedFleet fleet) {
        return ofUnknown(fleet.agents(), TrackAdvice.ofFleet(fleet.agents(), false), null);
    }

    private static PlanSubject ofKnown(Problem problem, TrackAdvice track) {
        return new PlanSubject(
                Problems.fixed(problem),
                false,
                "",
                track,
                Futility.ofGame(problem).orElse(null));
    }

    private static PlanSubject ofUnknown(List<WorldAgent> agents, TrackAdvice track, @Nullable Futility futility) {
        StandIns games = new StandIns(agents);
        return new PlanSubject(games.problems(), true, games.words(), track, futility);
    }

    /** Returns why no trial is to be recommended, if none is. */
    Optional<Futility> futility(Plan plan) {
        return Optional.ofNullable(futility).or(() -> standIn ? Optional.empty() : Futility.ofRuns(plan));
    }

    private static Problem wanting(List<WorldAgent> agents, Game game) {
        List<Preferences> all = agents.stream().map(WorldAgent::preferences).toList();
        return new Problem(
                game,
                all.stream().mapToDouble(Preferences::weight).toArray(),
                all.stream().mapToDouble(Preferences::threshold).toArray(),
                0,
                true);
    }
}
