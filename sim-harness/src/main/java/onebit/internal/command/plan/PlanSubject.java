package onebit.internal.command.plan;

import java.util.List;
import java.util.stream.Collectors;
import onebit.config.Quantities;
import onebit.internal.world.ProblemWorld;
import onebit.internal.world.TimedWorld;
import onebit.internal.world.WorldAgent;
import onebit.internal.world.WorldSource;
import onebit.learn.Preferences;
import onebit.sim.engine.Problems;
import onebit.sim.game.Problem;
import onebit.sim.plan.UnknownGames;

/**
 * What a plan is made for.
 *
 * @param problems the game, or random ones that stand in for it
 * @param standIn what the reader should know of a stand-in for a world; otherwise empty
 * @param track what is to be said of {@code track}
 */
record PlanSubject(Problems problems, String standIn, TrackAdvice track) {
    static PlanSubject ofShape(Problems problems) {
        return new PlanSubject(problems, "", TrackAdvice.on(new ProblemWorld(problems.problem(0), 0).agents(), null));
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
        if (problem != null && worlds.still().isPresent()) {
            return new PlanSubject(Problems.fixed(problem), "", track);
        }
        double noise = agents.stream()
                .map(WorldAgent::preferences)
                .mapToDouble(PlanSubject::noiseOnUnitSpan)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        UnknownGames games = UnknownGames.parse(agents.stream()
                .map(agent -> Integer.toString(agent.actions().size()))
                .collect(Collectors.joining(",")));
        return new PlanSubject(
                Problems.varying(own -> Problem.of(games.game(own), Double.NEGATIVE_INFINITY, noise)),
                "They have no thresholds, and "
                        + (noise == 0
                                ? "exact readings: noise costs more rounds."
                                : "noise of " + Quantities.number(noise) + ", as the noisiest agent has."),
                track);
    }

    private static double noiseOnUnitSpan(Preferences own) {
        return own.noise() / (own.highest() - own.lowest());
    }
}
