package onebit.internal.forecast;

import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import onebit.learn.Algorithm;
import onebit.learn.Profile;
import onebit.learn.Settings;

/** What {@code auto} means for one fleet: {@code race} where it fits the time, and else {@code climb} for that time. */
final class AutoChoice {
    /** Best first. The paper's learner is for nodes that know no other. */
    static final List<Algorithm> CANDIDATES = List.of(Algorithm.RACE, Algorithm.CLIMB, Algorithm.SBC_PE);

    private final List<Profile> profiles;
    private final RoundPace pace;
    private final Duration time;

    AutoChoice(List<Profile> profiles, RoundPace pace, Duration time) {
        this.profiles = profiles;
        this.pace = pace;
        this.time = time;
    }

    Resolution among(Predicate<Algorithm> runnable) {
        TrialTime race = TrialTime.of(new Settings(Algorithm.RACE, Settings.UNLIMITED, 0), profiles, pace);
        Algorithm algorithm = race.within(time) ? Algorithm.RACE : Algorithm.CLIMB;
        long rounds = Math.max(1, TrialTime.roundsWithin(time, algorithm, profiles, pace));
        return new Resolution(new Settings(algorithm, rounds, 0), "auto chose " + algorithm.label());
    }
}
