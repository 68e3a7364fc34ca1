package onebit.internal.rehearsal;

import java.util.List;
import onebit.internal.day.Briefing;
import onebit.internal.forecast.Figures;
import onebit.internal.forecast.LearnerRequest;
import onebit.internal.forecast.RoundPace;
import onebit.internal.forecast.TrialAdvice;
import onebit.internal.forecast.TrialTime;
import onebit.internal.forecast.Wording;
import onebit.internal.learn.track.CalibrationTime;
import onebit.learn.Profile;
import onebit.learn.Settings;
import onebit.sim.engine.Problems;
import org.jspecify.annotations.Nullable;

/**
 * What a fleet's learner will cost, from the fleet file alone.
 *
 * @param settings the learner that will play
 * @param seconds the expected time of the trial, or the least of {@code track}'s calibration
 * @param mostSeconds the same, or the most of that calibration
 * @param words that as a sentence
 * @param warning why the trial is hopeless or very long, and what to use instead; otherwise empty
 */
public record FleetForecast(Settings settings, double seconds, double mostSeconds, String words, String warning) {
    public static FleetForecast of(RehearsedFleet fleet, RoundPace pace) {
        LearnerRequest learner = fleet.learner();
        List<Profile> profiles = fleet.profiles();
        Settings settings = learner.resolve(profiles, pace).settings();
        String obstacle = fleet.obstacle(settings);
        if (!settings.algorithm().ends()) {
            CalibrationTime time = calibration(profiles, pace);
            String words = "track calibrates for " + words(time) + " at " + pace.words()
                    + ", moving the actuators at random, and then runs on.";
            return new FleetForecast(settings, time.leastSeconds(), time.mostSeconds(), words, obstacle);
        }
        TrialTime time = TrialTime.of(settings, profiles, pace);
        String words =
                (learner.isAuto() ? "auto will choose " + settings.algorithm().label() + ", which" : learner.label())
                        + " takes " + time.words() + ": " + Figures.count(time.logRounds()) + " rounds at "
                        + pace.words() + ".";
        String warning = obstacle.isEmpty()
                ? TrialAdvice.before(learner, settings, profiles, pace, Wording.FILE)
                        .orElse("")
                : obstacle;
        return new FleetForecast(settings, time.seconds(), time.seconds(), words, warning);
    }

    /** Returns the learner with its advice in the words of a fleet file. Games that are known tell more than the file. */
    public Briefing briefing(RehearsedFleet fleet, @Nullable Problems games, RoundPace pace) {
        return new Briefing(fleet.learner(), settings, fleet.profiles(), games, pace, Wording.FILE);
    }

    public static CalibrationTime calibration(List<Profile> profiles, RoundPace pace) {
        return CalibrationTime.of(
                profiles.stream().mapToInt(Profile::actions).toArray(),
                FleetPace.seconds(pace.move()),
                FleetPace.seconds(pace.stay()));
    }

    /** Returns words such as "about 50 s to 2 min". */
    public static String words(CalibrationTime time) {
        return "about " + Figures.time(Math.log(time.leastSeconds())) + " to "
                + Figures.time(Math.log(time.mostSeconds()));
    }
}
