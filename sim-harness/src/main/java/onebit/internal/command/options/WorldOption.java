package onebit.internal.command.options;

import java.io.PrintWriter;
import java.util.List;
import onebit.config.BadInputException;
import onebit.internal.rehearsal.Rehearsal;
import onebit.internal.rehearsal.RehearsedFleet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The world in which a fleet file is tried. */
public final class WorldOption {
    public static final String GAME_OR_FLEET = ProblemOptions.GAME + " Or a fleet file, with --world.";

    @Option(
            names = "--world",
            paramLabel = "GAME",
            description = "With a fleet file: the game or program whose raw readings its nodes take.")
    private @Nullable String world;

    /** Returns the argument, or null if none was given. */
    public @Nullable String named() {
        return world;
    }

    /** Returns whether an argument is to be read as a fleet file. Beside a world, a TOML file that is no game is one. */
    public boolean goesWith(String argument) {
        return RehearsedFleet.isNamedBy(argument) || (world != null && RehearsedFleet.mayBeNamedBy(argument));
    }

    /** Refuses the option where there is no fleet file to go with it. */
    public void refuse() {
        if (world != null) {
            throw new BadInputException(
                    "--world goes with a fleet file, as in FLEET.toml --world GAME. A game is a world already.");
        }
    }

    /** Refuses options for what a fleet file says itself. */
    public static void refuseBesideFleet(CommandLine command, List<String> options) {
        for (String option : options) {
            if (command.getParseResult().hasMatchedOption(option)) {
                String key = option.equals("--weights") ? "weight" : option.replaceFirst("--(estimate-)?", "");
                throw new BadInputException(
                        option + " does not apply to a fleet file. Each node's [utility] says that, by its key '" + key
                                + "'.");
            }
        }
    }

    /** Puts a fleet in a world, and says how they were matched. That starts a program. */
    public static Rehearsal open(RehearsedFleet fleet, String world, long seed, PrintWriter err) {
        Rehearsal rehearsal = new Rehearsal(fleet, new AgentOptions().worlds(world), world, seed);
        rehearsal.remarks().forEach(remark -> err.println("onebit: " + remark));
        return rehearsal;
    }
}
