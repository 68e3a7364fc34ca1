package onebit.internal.forecast;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Profile;
import onebit.learn.Settings;

/**
 * Says why a trial ended without an answer, and what to do about it. It keeps apart the two causes: thresholds that
 * nothing meets, and a learner that had too little time.
 *
 * @param request what the user typed
 * @param settings what played
 */
public record PostMortem(
        LearnerRequest request, Settings settings, List<Profile> profiles, RoundPace pace, Wording wording) {
    /** What is expected this often is missing by chance in under one trial in a thousand. */
    private static final double SURELY_SEEN = 7;

    private static final int MOST_NAMED = 5;
    private static final int LONGER = 4;
    private static final double MOST_OFFERED_SECONDS = 7 * 86_400;

    /**
     * Goes by the bits that a gateway has seen. There is nothing to say of a trial that has an answer or was aborted.
     *
     * @param ones under SBC-PE, how often each seat said 1 in so many rounds
     */
    public Optional<String> fromBits(Ending ending, List<String> names, long[] ones, long rounds) {
        if (ending != Ending.NOTHING_ENDORSED || rounds == 0) {
            return fromSetup(ending);
        }
        // Above its threshold an agent says 1 with a probability of at least ε, however badly it fares.
        List<String> mute = IntStream.range(0, profiles.size())
                .filter(seat -> profiles.get(seat).constrained() && ones[seat] == 0)
                .mapToObj(names::get)
                .toList();
        if (!mute.isEmpty() && (double) rounds * settings.epsilon() >= SURELY_SEEN) {
            String who = String.join(", ", mute.subList(0, Math.min(MOST_NAMED, mute.size())))
                    + (mute.size() > MOST_NAMED ? " and " + (mute.size() - MOST_NAMED) + " more" : "");
            return Optional.of(thresholds("in " + rounds + " rounds, " + who + " never reported being above "
                    + (mute.size() == 1 ? "its threshold" : "their thresholds")));
        }
        double logChance = 0;
        for (long count : ones) {
            logChance += StrictMath.log(((double) count + 0.5) / ((double) rounds + 1));
        }
        if (StrictMath.log((double) rounds / SURELY_SEEN) + logChance < 0) {
            return Optional.of(tooFewEndorsed("going by the bits, about", logChance) + doubt());
        }
        return Optional.of("Each node said 1 often enough, but never all in one round, so "
                + (constrained()
                        ? "their thresholds probably cannot be met together. " + wording.lowerThresholds()
                                + ", or let race make sure. "
                        : "their wishes conflict. ")
                + advice().instead());
    }

    /** Goes by the set-up alone. */
    public Optional<String> fromSetup(Ending ending) {
        return switch (ending) {
            case FINISHED, OUT_OF_BUDGET, ABORTED -> Optional.empty();
            case NOTHING_FEASIBLE -> Optional.of(thresholds("every joint action was tried, and none meets them all"));
            case NONE_FOUND ->
                Optional.of("Nothing that was tried in " + spent() + " met every threshold. If they cannot be met"
                        + " together, no learner will find an answer. " + wording.lowerThresholds()
                        + ", or search for longer. " + longer());
            case NOTHING_ENDORSED ->
                Optional.of(
                        tooFewEndorsed("perhaps only", EndorsementOdds.wary(profiles, settings.epsilon())) + doubt());
        };
    }

    /** Returns the advice where it is known that no joint action is feasible. */
    public String infeasible() {
        return thresholds("no joint action meets them all");
    }

    /** Returns the advice for SBC-PE where something is feasible, given the logarithm of the chance of an endorsement. */
    public String rarelyEndorsed(double logChance) {
        return tooFewEndorsed("about", logChance);
    }

    /** Returns the advice for {@code race} or {@code climb} where something is feasible. */
    public String missed(Ending ending) {
        return ending == Ending.NOTHING_FEASIBLE
                ? "Some joint action meets every threshold, but too narrowly to tell through the noise. "
                        + wording.lowerThresholds() + "."
                : "Some joint action meets every threshold, but none was found in " + spent() + ". " + longer();
    }

    private String thresholds(String evidence) {
        return "The thresholds are the cause, not the learner: " + evidence + ". " + wording.lowerThresholds() + ".";
    }

    private String tooFewEndorsed(String sureness, double logChance) {
        return settings.algorithm().label() + " had too few rounds: " + advice().odds(sureness, logChance) + " "
                + (request.isAuto()
                        ? "Allow more time, or upgrade the nodes that cannot run race and climb."
                        : advice().instead());
    }

    private String doubt() {
        return constrained() ? " It may also be that nothing meets all the thresholds, which race would show." : "";
    }

    private String spent() {
        return settings.rounds() == Settings.UNLIMITED
                ? time().words() + " at " + pace.words()
                : settings.rounds() + " rounds (" + time().words() + " at " + pace.words() + ")";
    }

    /** Offers the time of a whole race, which settles whether anything is feasible, or else several times this trial's. */
    private String longer() {
        double race = TrialTime.of(new Settings(Algorithm.RACE, Settings.UNLIMITED, 0), profiles, pace)
                .seconds();
        boolean races = 2 * race <= RoundPace.seconds(TrialAdvice.VERY_LONG);
        double seconds = Math.max(races ? 2 * race : 0, LONGER * time().seconds());
        if (request.timeAllowed() != null) {
            seconds = Math.max(seconds, 2 * RoundPace.seconds(request.timeAllowed()));
        }
        Duration offer = Duration.ofHours((long) Math.ceil(Math.min(MOST_OFFERED_SECONDS, seconds) / 3600));
        return (request.isAuto() ? "Use " : wording.useAuto(settings) + ", with ")
                + wording.timeAllowed(offer)
                + (races ? ", in which race tries every joint action." : ".");
    }

    private boolean constrained() {
        return profiles.stream().anyMatch(Profile::constrained);
    }

    private TrialTime time() {
        return TrialTime.of(settings, profiles, pace);
    }

    private TrialAdvice advice() {
        return new TrialAdvice(settings, profiles, pace, wording);
    }
}
