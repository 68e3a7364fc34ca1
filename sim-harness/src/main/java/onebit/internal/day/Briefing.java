package onebit.internal.day;

import java.util.List;
import java.util.Optional;
import onebit.internal.forecast.LearnerRequest;
import onebit.internal.forecast.PostMortem;
import onebit.internal.forecast.RoundPace;
import onebit.internal.forecast.TrialAdvice;
import onebit.internal.forecast.Wording;
import onebit.internal.judge.UnmetThresholds;
import onebit.learn.Ending;
import onebit.learn.Profile;
import onebit.learn.Settings;
import onebit.sim.engine.Problems;
import onebit.sim.game.JointActions;
import onebit.sim.game.Problem;
import onebit.sim.theory.Theta;
import org.jspecify.annotations.Nullable;

/**
 * The learner of a simulated run, with what to tell its user before it and after it. Where the game is known, that is more
 * than a gateway could say.
 *
 * @param request what the user typed
 * @param settings what plays
 * @param games the games, unless the world moves or is a program
 */
public record Briefing(
        LearnerRequest request,
        Settings settings,
        List<Profile> profiles,
        @Nullable Problems games,
        RoundPace pace,
        Wording wording) {
    /** The chance of an endorsement costs about this many times more to work out under noise. */
    public static final int NOISE_COST = 40;

    private static final String NO_EQUILIBRIUM =
            " has no feasible pure equilibrium. Use sbc-pe-joint or race for its optimum.";

    /** Returns the briefing of a named learner on known games, at hardware speed. */
    public static Briefing of(Settings settings, Problems games, long seed) {
        return new Briefing(
                LearnerRequest.of(settings),
                settings,
                games.problem(seed).profiles(),
                games,
                RoundPace.HARDWARE,
                Wording.OPTIONS);
    }

    /** Returns the learner's name for text: "race", or "auto (race)". */
    public String title() {
        return request.title(settings);
    }

    /** Returns {@link #hopeless}, or else {@link #veryLong}. */
    public Optional<String> warning(long seed) {
        return settings.algorithm().ends() ? hopeless(seed).or(this::veryLong) : Optional.empty();
    }

    /** Returns why the run of a seed is unlikely to end in an answer, if it is. */
    public Optional<String> hopeless(long seed) {
        TrialAdvice advice = new TrialAdvice(settings, profiles, pace, wording);
        if (games == null) {
            return request.isAuto() ? Optional.empty() : advice.hopeless();
        }
        Problem problem = games.problem(seed);
        String game = games.varies() ? "the game of seed " + seed : "this game";
        String cannot = title() + " cannot end in an answer: ";
        Optional<UnmetThresholds> unmet = UnmetThresholds.of(problem);
        if (unmet.isPresent()) {
            return Optional.of(cannot + "no joint action of " + game + " keeps every agent above its threshold. "
                    + wording.lowerThresholds() + ". " + unmet.get().reason());
        }
        Theta theta = theta(games, problem);
        if (theta == null) {
            return request.isAuto() ? Optional.empty() : advice.hopeless();
        }
        return theta.size() > 0 ? advice.hopeless(theta.logTotal()) : Optional.of(cannot + game + NO_EQUILIBRIUM);
    }

    /** Returns how long the run would take on hardware, if that is very long and was not asked for. */
    public Optional<String> veryLong() {
        return request.isAuto() ? Optional.empty() : new TrialAdvice(settings, profiles, pace, wording).veryLong();
    }

    /** Returns why the run of a seed has no answer and what to do about it, if it has none and was not cut short. */
    public Optional<String> after(long seed, Ending ending) {
        if (ending.answered() || ending == Ending.ABORTED) {
            return Optional.empty();
        }
        Problem problem = games == null ? null : games.problem(seed);
        PostMortem words =
                new PostMortem(request, settings, problem == null ? profiles : problem.profiles(), pace, wording);
        if (games == null || problem == null) {
            return words.fromSetup(ending);
        }
        if (!problem.enumerable()) {
            return UnmetThresholds.byBounds(problem).isPresent()
                    ? Optional.of(words.infeasible())
                    : words.fromSetup(ending);
        }
        if (infeasible(games, problem)) {
            return Optional.of(words.infeasible());
        }
        if (ending != Ending.NOTHING_ENDORSED) {
            return Optional.of(words.missed(ending));
        }
        Theta theta = theta(games, problem);
        if (theta == null) {
            return words.fromSetup(ending);
        }
        return Optional.of(theta.size() > 0 ? words.rarelyEndorsed(theta.logTotal()) : "The game" + NO_EQUILIBRIUM);
    }

    private static boolean infeasible(Problems games, Problem problem) {
        return problem.profiles().stream().anyMatch(Profile::constrained)
                && games.optimum(problem).isEmpty();
    }

    /** Returns null unless the learner is one of the paper's, and its chances can be worked out. */
    private @Nullable Theta theta(Problems known, Problem problem) {
        if (!settings.algorithm().usesEpsilon() || !problem.enumerable()) {
            return null;
        }
        long payoffs =
                JointActions.count(problem.game().shape()) * problem.game().agents();
        return problem.noise() > 0 && payoffs * NOISE_COST > Problem.MAX_ENUMERATED
                ? null
                : Theta.of(known.landscape(problem, settings.algorithm()), Math.log(settings.epsilon()));
    }
}
