package onebit.internal.command.options;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Objects;
import onebit.config.BadInputException;
import onebit.internal.day.Schedule;
import onebit.internal.forecast.Figures;
import onebit.internal.schedule.RelearnRule;
import onebit.learn.Algorithm;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of simulated time. */
public final class TimeOptions {
    /** The longest time that a user can write. */
    private static final Duration LONGEST = Duration.ofDays(36_500);

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            description =
                    "How long track runs, in simulated time; default 1h. Another learner holds its answer until then.")
    private @Nullable Duration duration;

    @Option(
            names = "--round-time",
            paramLabel = "TIME",
            description = "The simulated time to move and read. Default: 200ms.")
    private Duration roundTime = Schedule.DEFAULT_ROUND_TIME;

    @Option(
            names = "--network-time",
            paramLabel = "TIME",
            description = "The simulated time of a round that neither moves nor reads. Default: 100ms.")
    private Duration networkTime = Schedule.DEFAULT_NETWORK_TIME;

    @Option(
            names = "--relearn",
            description = "With --duration: a one-shot learner learns again, as under [relearn]'s defaults.")
    private boolean relearn;

    /** Returns whether an option asks for more than one trial's time. */
    public boolean given() {
        return duration != null || relearn;
    }

    public Duration roundTime() {
        return roundTime;
    }

    /** Returns these options with a fleet file's time to read, and with its wish to learn again. */
    public TimeOptions ofFleet(Duration reading, boolean relearns) {
        TimeOptions own = new TimeOptions();
        own.duration = duration;
        own.roundTime = reading;
        own.networkTime = networkTime;
        own.relearn = relearn || relearns;
        return own;
    }

    /** Returns the schedule of a learner. Without a duration, {@code track} runs for an hour, and this says so. */
    public Schedule schedule(Algorithm algorithm, PrintWriter err) {
        if (algorithm.ends()) {
            Schedule schedule = schedule(null);
            Duration gap = RelearnRule.DEFAULT.leastGap();
            if (relearn && duration != null && duration.compareTo(gap) <= 0) {
                err.println("onebit: warning: --relearn waits " + Figures.typed(gap) + " after a trial before the next,"
                        + " so it cannot act in this run. Raise --duration, or use --learner track.");
            }
            return schedule;
        }
        if (relearn) {
            throw new BadInputException("--relearn does not apply to track, which never stops learning. Leave it out.");
        }
        Schedule schedule = schedule(Duration.ofHours(1));
        if (duration == null) {
            err.println("onebit: using --duration 1h");
        }
        return schedule;
    }

    /** Returns the schedule, which without a duration lasts as long as a trial of so many rounds needs. */
    public Schedule scheduleFor(long rounds) {
        Duration needed = Schedule.timeFor(rounds, roundTime);
        return schedule(needed.compareTo(LONGEST) > 0 ? LONGEST : needed);
    }

    private Schedule schedule(@Nullable Duration otherwise) {
        try {
            return new Schedule(roundTime, networkTime, duration == null ? otherwise : duration, relearn);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(Objects.requireNonNullElse(e.getMessage(), e.toString()), e);
        }
    }
}
