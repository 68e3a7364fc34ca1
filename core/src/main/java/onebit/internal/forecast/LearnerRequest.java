package onebit.internal.forecast;

import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import onebit.learn.Algorithm;
import onebit.learn.Profile;
import onebit.learn.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The learner as the user typed it. At set-up, when the nodes have said what they are and what they can run, it is
 * resolved to the one {@link Algorithm} and budget that play.
 *
 * @param settings what was typed; under {@code auto} a stand-in, of which only holds that it ends
 * @param timeAllowed the time that {@code auto} may take, or null for any other learner
 */
public record LearnerRequest(Settings settings, @Nullable Duration timeAllowed) {
    public static final String AUTO = "auto";
    public static final Duration DEFAULT_TIME_ALLOWED = Duration.ofHours(1);
    public static final Duration LEAST_TIME_ALLOWED = Duration.ofSeconds(1);

    private static final Settings STAND_IN = new Settings(Algorithm.CLIMB, Settings.UNLIMITED, 0);

    public static LearnerRequest of(Settings settings) {
        return new LearnerRequest(settings, null);
    }

    public static LearnerRequest auto(Duration timeAllowed) {
        return new LearnerRequest(STAND_IN, timeAllowed);
    }

    /** Returns all that a user may type. */
    public static List<String> labels() {
        return Stream.concat(Algorithm.labels().stream(), Stream.of(AUTO)).toList();
    }

    public boolean isAuto() {
        return timeAllowed != null;
    }

    public String label() {
        return isAuto() ? AUTO : settings.algorithm().label();
    }

    /** Returns the label of the learner that plays with these settings, or null if they are still the stand-in. */
    public @Nullable String played(Settings chosen) {
        return isAuto() && chosen.equals(STAND_IN) ? null : chosen.algorithm().label();
    }

    /** Returns what was typed and, where that differs, what plays: "race", or "auto (race)". */
    public String title(Settings chosen) {
        String played = played(chosen);
        return played == null || played.equals(label()) ? label() : label() + " (" + played + ")";
    }

    /** Returns the learners that it may come to. A node that can run none of them cannot take part. */
    public List<Algorithm> candidates() {
        return isAuto() ? AutoChoice.CANDIDATES : List.of(settings.algorithm());
    }

    /** Resolves it for nodes that can run every learner. */
    public Resolution resolve(List<Profile> profiles, RoundPace pace) {
        return resolve(profiles, pace, any -> true);
    }

    /**
     * Resolves it.
     *
     * @param runnable whether every node can run a learner
     * @throws IllegalArgumentException if the nodes have no candidate in common; the message is for users
     */
    public Resolution resolve(List<Profile> profiles, RoundPace pace, Predicate<Algorithm> runnable) {
        return timeAllowed == null
                ? new Resolution(settings, null)
                : new AutoChoice(profiles, pace, timeAllowed).among(runnable);
    }
}
