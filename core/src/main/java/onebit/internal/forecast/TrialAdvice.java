package onebit.internal.forecast;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import onebit.learn.Algorithm;
import onebit.learn.Profile;
import onebit.learn.Settings;

/** What to tell someone who starts a hopeless or very long trial: its time, and what to use instead. */
public final class TrialAdvice {
    /** A trial that takes longer than this does not end on the evening on which it began. */
    public static final Duration VERY_LONG = Duration.ofHours(4);

    /** With this many endorsed rounds expected, 95% of trials have at least one. */
    private static final double LOG_ENOUGH_ENDORSED = StrictMath.log(3);

    private final Settings settings;
    private final List<Profile> profiles;
    private final RoundPace pace;
    private final Wording wording;

    /** Takes no profiles for a fleet that is not known. */
    public TrialAdvice(Settings settings, List<Profile> profiles, RoundPace pace, Wording wording) {
        this.settings = settings;
        this.profiles = profiles;
        this.pace = pace;
        this.wording = wording;
    }

    /** Returns the warning for a learner that the user has named, if the set-up alone gives cause for one. */
    public static Optional<String> before(Settings settings, List<Profile> profiles, RoundPace pace, Wording wording) {
        TrialAdvice advice = new TrialAdvice(settings, profiles, pace, wording);
        return advice.hopeless().or(advice::veryLong);
    }

    /** Returns the warning for what the user has typed. {@code auto} takes the time that it was allowed, however long. */
    public static Optional<String> before(
            LearnerRequest request, Settings chosen, List<Profile> profiles, RoundPace pace, Wording wording) {
        if (!request.isAuto()) {
            return before(chosen, profiles, pace, wording);
        }
        return new TrialAdvice(chosen, profiles, pace, wording)
                .hopeless()
                .map(unused -> chosen.algorithm().label() + " is unlikely to end in a good answer in this time."
                        + " Allow more time, or upgrade the nodes that cannot run both race and climb.");
    }

    /** Returns why the trial is unlikely to end in a good answer, going by the set-up alone. */
    public Optional<String> hopeless() {
        if (settings.algorithm().usesEpsilon()) {
            double wary = EndorsementOdds.wary(profiles, settings.epsilon());
            String unless = expectsEndorsement(EndorsementOdds.hopeful(profiles, settings.epsilon()))
                    ? ", unless most settings suit most nodes"
                    : "";
            return expectsEndorsement(wary) ? Optional.empty() : Optional.of(unlikely(unless, "perhaps only", wary));
        }
        double logJointActions = TrialTime.logJointActions(profiles);
        boolean covers = settings.rounds() == Settings.UNLIMITED
                || settings.rounds() >= Math.rint(StrictMath.exp(logJointActions));
        if (settings.algorithm() != Algorithm.RACE || covers) {
            return Optional.empty();
        }
        TrialTime whole = TrialTime.of(new Settings(Algorithm.RACE, Settings.UNLIMITED, 0), profiles, pace);
        return Optional.of("race is unlikely to end in the optimum: it has to play each of "
                + Figures.count(logJointActions) + " joint actions, which takes " + whole.words() + " at "
                + pace.words() + ", and has " + settings.rounds() + " rounds, " + time().words() + ". " + instead());
    }

    /** Returns why SBC-PE is unlikely to end in an answer, given the logarithm of the true chance of an endorsed round. */
    public Optional<String> hopeless(double logChance) {
        return expectsEndorsement(logChance) ? Optional.empty() : Optional.of(unlikely("", "about", logChance));
    }

    /** Returns how long the trial takes, if that is very long. */
    public Optional<String> veryLong() {
        if (!settings.algorithm().ends() || time().within(VERY_LONG)) {
            return Optional.empty();
        }
        return Optional.of(settings.algorithm().label() + " takes very long on hardware: "
                + Figures.count(time().logRounds()) + " rounds are " + time().words() + " at " + pace.words() + ". "
                + instead());
    }

    /** Returns the sentences on how rare an endorsed round is, and how long it would take to have one. */
    String odds(String sureness, double logChance) {
        double logNeeded = LOG_ENOUGH_ENDORSED - logChance;
        return "at epsilon "
                + Double.toString(settings.epsilon()).replace(".0E", "E").replace('E', 'e') + ", "
                + sureness + " one round in " + Figures.count(-logChance) + " is endorsed, and it has "
                + settings.rounds() + " rounds, " + time().words() + " at " + pace.words()
                + ". At that rate an answer needs at least " + Figures.count(logNeeded) + " rounds, "
                + TrialTime.ofRounds(settings.algorithm(), logNeeded, profiles, pace)
                        .words() + ".";
    }

    /** Returns the sentence that offers {@code auto}. */
    String instead() {
        if (profiles.isEmpty()) {
            return wording.useAuto(settings) + ".";
        }
        Duration allowed = LearnerRequest.DEFAULT_TIME_ALLOWED;
        Settings chosen = LearnerRequest.auto(allowed).resolve(profiles, pace).settings();
        return wording.useAuto(settings) + ": with its default of " + wording.timeAllowed(allowed) + " it plays "
                + chosen.algorithm().label() + ", for "
                + TrialTime.of(chosen, profiles, pace).words() + ".";
    }

    private String unlikely(String unless, String sureness, double logChance) {
        return settings.algorithm().label() + " is unlikely to end in an answer" + unless + ": "
                + odds(sureness, logChance) + " " + instead();
    }

    private boolean expectsEndorsement(double logChance) {
        return StrictMath.log((double) settings.rounds()) + logChance >= 0;
    }

    private TrialTime time() {
        return TrialTime.of(settings, profiles, pace);
    }
}
