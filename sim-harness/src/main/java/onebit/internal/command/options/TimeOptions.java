package onebit.internal.command.options;

import java.time.Duration;
import java.util.Objects;
import onebit.config.BadInputException;
import onebit.internal.day.Schedule;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of simulated time. */
public final class TimeOptions {
    @Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "How long track runs, in simulated time. Another learner holds its answer until then.")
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

    /** Returns the schedule, which lasts as long as {@code otherwise} says if no duration was given. */
    public Schedule schedule(@Nullable Duration otherwise) {
        try {
            return new Schedule(roundTime, networkTime, duration == null ? otherwise : duration, relearn);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(Objects.requireNonNullElse(e.getMessage(), e.toString()), e);
        }
    }
}
