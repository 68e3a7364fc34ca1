package onebit.internal.command.hil;

import java.io.PrintWriter;
import java.util.List;
import onebit.config.BadInputException;
import onebit.internal.command.options.RunOptions;
import onebit.internal.command.options.TimeOptions;
import onebit.internal.command.options.WorldOption;
import onebit.internal.day.Briefing;
import onebit.internal.day.Schedule;
import onebit.internal.rehearsal.FleetForecast;
import onebit.internal.rehearsal.FleetPace;
import onebit.internal.rehearsal.Rehearsal;
import onebit.internal.rehearsal.RehearsedFleet;
import onebit.internal.world.WorldSource;
import onebit.learn.Algorithm;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A fleet file and its world, as {@code hil} plays them: by the file, except where an option says otherwise. */
final class FleetSubject implements AutoCloseable {
    final Schedule schedule;
    final WorldSource worlds;
    private final RehearsedFleet fleet;
    private final FleetPace pace;
    private final Rehearsal rehearsal;
    private final RunOptions options;
    private final CommandLine command;

    /** Checks the options against the file, and then starts the world. */
    FleetSubject(
            RehearsedFleet fleet,
            @Nullable String world,
            double noise,
            RunOptions options,
            TimeOptions time,
            CommandLine command) {
        this.fleet = fleet;
        this.options = options;
        this.command = command;
        if (world == null) {
            throw new BadInputException(
                    fleet.name() + " is a fleet file, and a rehearsal needs a world for its nodes to"
                            + " read. Add --world GAME, with a room, radios, a table or a program: see docs/hil.md."
                            + " 'onebit plan' needs no world.");
        }
        refuseMisfits();
        Algorithm algorithm = given("--learner")
                ? options.algorithm()
                : fleet.learner().settings().algorithm();
        pace = given("--round-time") ? FleetPace.given(time.roundTime()) : fleet.pace();
        boolean relearns =
                algorithm.ends() && given("--duration") && fleet.trial().relearnGap() != null;
        schedule = time.ofFleet(pace.reading(), relearns).schedule(algorithm, command.getErr());
        rehearsal = WorldOption.open(fleet, world, options.seed(), command.getErr());
        if (noise > 0 && rehearsal.game(options.seed()).isEmpty()) {
            rehearsal.close();
            throw new BadInputException(
                    "--noise does not apply to a world that is a program. Have it add noise to its readings.");
        }
        worlds = rehearsal.worlds(
                new Rehearsal.Conditions(pace.moves(), noise, !given("--seed") && !given("--runs") && !relearns));
    }

    /** Returns the learner, and says what is to be expected of it. {@code mostRounds} limits what is chosen. */
    Briefing brief(long mostRounds) {
        PrintWriter err = command.getErr();
        if (schedule.relearn() && fleet.trial().relearnGap() != null) {
            err.println("onebit: [relearn] is rehearsed with its default times and tolerances.");
        }
        if (given("--learner")) {
            return options.brief(worlds, schedule, pace.rounds(), mostRounds, err);
        }
        if (fleet.trialTable().has("calibration_hours")) {
            err.println("onebit: a rehearsal has no calendar, so it ignores calibration_hours.");
        }
        FleetForecast forecast = FleetForecast.of(fleet, pace.rounds());
        err.println("onebit: " + forecast.words() + " Here that time is simulated.");
        if (!pace.guesses().isEmpty()) {
            err.println("onebit: " + pace.guesses());
        }
        Briefing briefing = forecast.briefing(fleet, worlds.still().orElse(null), pace.rounds());
        briefing.warning(options.seed()).ifPresent(warning -> err.println("onebit: warning: " + warning));
        return briefing;
    }

    @Override
    public void close() {
        worlds.close();
        rehearsal.close();
    }

    private void refuseMisfits() {
        WorldOption.refuseBesideFleet(command, List.of("--weights", "--threshold", "--estimate-noise"));
        for (String option : List.of("--chips", "--external")) {
            if (given(option)) {
                throw new BadInputException(option
                        + " does not apply to a fleet file: its rehearsal opens no part and seats no real node.");
            }
        }
        if (given("--learner")) {
            if (options.algorithm().needsPayoffs()) {
                throw new BadInputException("--learner: " + RehearsedFleet.NO_PAYOFFS);
            }
            return;
        }
        for (String option : List.of("--rounds", "--epsilon", "--time-allowed")) {
            if (given(option)) {
                throw new BadInputException(option + " goes with --learner, which takes the place of the fleet file's"
                        + " [trial]. Give both, or edit the file.");
            }
        }
        String obstacle = fleet.obstacle(fleet.learner().settings());
        if (!obstacle.isEmpty()) {
            throw fleet.trialTable().error("learner", obstacle);
        }
    }

    private boolean given(String option) {
        return command.getParseResult().hasMatchedOption(option);
    }
}
