package onebit.internal.command.options;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import onebit.cli.Commands;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.Quantities;
import onebit.config.Spelling;
import onebit.internal.day.Briefing;
import onebit.internal.day.Day;
import onebit.internal.day.Schedule;
import onebit.internal.forecast.LearnerRequest;
import onebit.internal.forecast.Resolution;
import onebit.internal.forecast.RoundPace;
import onebit.internal.forecast.Wording;
import onebit.internal.text.NumberWords;
import onebit.internal.world.WorldAgent;
import onebit.internal.world.WorldSource;
import onebit.learn.Algorithm;
import onebit.learn.Profile;
import onebit.learn.Settings;
import onebit.sim.engine.Problems;
import onebit.sim.plan.Defaults;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that name a learner and set it. */
public final class LearnerOptions {
    /** Given rounds past this many times a command's own limit on chosen ones take minutes at the very least. */
    private static final long LONG_RUN = 1000;

    /** The longest exploration that is chosen for a world whose payoffs are unknown. */
    private static final long MOST_BLIND = 20_000;

    @Option(
            names = "--learner",
            paramLabel = "NAME",
            completionCandidates = Learners.class,
            description =
                    "sbc-pe (default), sbc-pe-joint, sbc-pe-equilibrium, race, climb, track, or auto, which chooses race or climb.")
    private String learner = Algorithm.SBC_PE.label();

    @Option(
            names = "--rounds",
            paramLabel = "N",
            converter = Commands.Count.class,
            description =
                    "SBC-PE's exploration length K, chosen if not given; for race and climb a budget. Accepts 1e9.")
    private @Nullable Long rounds;

    @Option(
            names = "--epsilon",
            paramLabel = "E",
            description = "SBC-PE's epsilon, between 0 and 1. Chosen if not given.")
    private @Nullable String epsilon;

    @Option(
            names = "--time-allowed",
            paramLabel = "TIME",
            description = "The simulated time that auto may take, at --round-time a round. Default: 1h.")
    private @Nullable Duration timeAllowed;

    /** Returns whether any of these options says other than its default. */
    public boolean given() {
        return !learner.equalsIgnoreCase(Algorithm.SBC_PE.label())
                || rounds != null
                || epsilon != null
                || timeAllowed != null;
    }

    /** Returns the learner, or for {@code auto} a stand-in that ends as its choice will. */
    public Algorithm algorithm() {
        if (auto()) {
            return LearnerRequest.auto(LearnerRequest.DEFAULT_TIME_ALLOWED)
                    .settings()
                    .algorithm();
        }
        return Algorithm.ofLabel(learner.toLowerCase(Locale.ROOT))
                .orElseThrow(() -> new BadInputException("--learner: there is no learner " + Printable.quoted(learner)
                        + ". " + Spelling.advice(learner, LearnerRequest.labels())));
    }

    /**
     * Checks the options against the game and returns what plays. What was not given is chosen and printed, and so is a
     * warning if the run is unlikely to end in an answer, or would take very long on hardware.
     *
     * @param mostRounds the longest exploration to choose; a longer one may be given
     */
    public Briefing brief(
            WorldSource worlds, Schedule schedule, RoundPace pace, long seed, long mostRounds, PrintWriter err) {
        Algorithm algorithm = algorithm();
        OptionalDouble givenEpsilon = givenEpsilon();
        OptionalLong givenRounds = rounds == null ? OptionalLong.empty() : OptionalLong.of(rounds);
        Optional<Problems> still = worlds.still();
        refuseMisfits(algorithm, still.isPresent());
        // Whether a learner takes a fleet does not depend on epsilon, so it is asked before any is searched for.
        Settings settings = new Settings(algorithm, givenRounds.orElse(Settings.UNLIMITED), givenEpsilon.orElse(0.5));
        List<WorldAgent> agents = worlds.agents(seed);
        Optional<String> obstacle = Day.obstacle(settings, agents);
        if (obstacle.isPresent()) {
            throw new BadInputException(obstacle.get());
        }
        List<Profile> profiles = WorldAgent.profiles(agents);
        Defaults defaults = null;
        if (!algorithm.usesEpsilon()) {
            givenEpsilon.ifPresent(
                    unused -> err.println("onebit: " + algorithm.label() + " has no use for --epsilon."));
        } else if (givenEpsilon.isEmpty() || givenRounds.isEmpty()) {
            long most = Math.min(mostRounds, schedule.roundsThatFit());
            defaults = still.isPresent()
                    ? Defaults.choose(still.get(), algorithm, givenEpsilon, givenRounds, most)
                    : Defaults.forProfiles(profiles, algorithm, givenEpsilon, givenRounds, Math.min(most, MOST_BLIND));
            settings = defaults.settings();
        }
        LearnerRequest request = auto() ? LearnerRequest.auto(timeAllowed(schedule)) : LearnerRequest.of(settings);
        Resolution resolution = request.resolve(profiles, pace);
        if (resolution.reason() != null) {
            err.println("onebit: " + resolution.reason());
        }
        Wording wording = worlds.problems().isPresent() ? Wording.OPTIONS : Wording.PROGRAM;
        Briefing briefing = new Briefing(request, resolution.settings(), profiles, still.orElse(null), pace, wording);
        if (algorithm.ends()) {
            warn(briefing, seed, defaults, mostRounds, err);
        }
        return briefing;
    }

    private void warn(Briefing briefing, long seed, @Nullable Defaults defaults, long mostRounds, PrintWriter err) {
        Optional<String> hopeless = briefing.hopeless(seed);
        if (defaults != null) {
            err.println(describe(defaults, hopeless.isPresent()));
        }
        hopeless.or(briefing::veryLong).ifPresent(warning -> err.println("onebit: warning: " + warning));
        Settings settings = briefing.settings();
        if (hopeless.isEmpty() && settings.algorithm().usesEpsilon() && settings.rounds() / LONG_RUN > mostRounds) {
            err.println("onebit: warning: playing " + NumberWords.count(settings.rounds(), "round")
                    + " one by one will take long. 'onebit plan' shows what the other learners need.");
        }
    }

    private boolean auto() {
        return learner.equalsIgnoreCase(LearnerRequest.AUTO);
    }

    /** A trial that the run's end cut short would have no answer, so the default leaves a fifth of the run over. */
    private Duration timeAllowed(Schedule schedule) {
        Duration usual = LearnerRequest.DEFAULT_TIME_ALLOWED;
        Duration run = schedule.duration();
        if (timeAllowed == null) {
            return run == null
                    ? usual
                    : Collections.min(List.of(usual, run.multipliedBy(4).dividedBy(5)));
        }
        if (timeAllowed.compareTo(LearnerRequest.LEAST_TIME_ALLOWED) < 0) {
            throw new BadInputException("--time-allowed must be at least 1s.");
        }
        return timeAllowed;
    }

    private void refuseMisfits(Algorithm algorithm, boolean still) {
        if (auto() && (rounds != null || epsilon != null)) {
            throw new BadInputException((rounds != null ? "--rounds" : "--epsilon")
                    + " does not apply to auto, which chooses to fit --time-allowed. Leave it out, or name a learner.");
        }
        if (!auto() && timeAllowed != null) {
            throw new BadInputException("--time-allowed is for --learner auto. Add that, or leave it out.");
        }
        if (!algorithm.ends() && rounds != null) {
            throw new BadInputException("--rounds does not apply to track, which does not end. Give --duration.");
        }
        if (!algorithm.ends() && epsilon != null) {
            throw new BadInputException("--epsilon does not apply to track. Leave it out.");
        }
        if (algorithm.needsPayoffs() && !still) {
            throw new BadInputException(algorithm.label()
                    + " needs each agent's payoff table, and this world has none. Use another learner.");
        }
    }

    private OptionalDouble givenEpsilon() {
        if (epsilon == null) {
            return OptionalDouble.empty();
        }
        double value = AgentOptions.number("--epsilon", epsilon);
        if (value <= 0 || value >= 1) {
            throw new BadInputException("--epsilon must lie strictly between 0 and 1, not " + epsilon + ". Try 0.1.");
        }
        return OptionalDouble.of(value);
    }

    private String describe(Defaults defaults, boolean warned) {
        Settings settings = defaults.settings();
        String chosen = "onebit: using --epsilon " + (epsilon == null ? Quantities.number(settings.epsilon()) : epsilon)
                + " --rounds " + settings.rounds();
        OptionalDouble share = defaults.share();
        if (share.orElse(0) >= 0.9 || warned) {
            return chosen;
        }
        String doubt = share.isPresent()
                ? "Expect the best joint action in only about " + Math.round(100 * share.getAsDouble()) + "% of runs"
                : "That should give an answer, but hardly the best";
        return chosen + ". " + doubt + "; 'onebit plan' shows what the other learners need.";
    }

    /** What the shell offers after {@code --learner}. */
    static final class Learners implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return LearnerRequest.labels().iterator();
        }
    }
}
