package onebit.internal.command.options;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.Quantities;
import onebit.internal.rehearsal.RehearsedFleet;
import onebit.internal.world.WorldSource;
import onebit.internal.world.program.WorldCommand;
import onebit.sim.engine.Problems;
import onebit.sim.game.Game;
import onebit.sim.game.GameSource;
import onebit.sim.game.Problem;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that turn a game into a problem: what the agents want, and how well they read it. */
public final class AgentOptions {
    /** No Gaussian draw lies further out than this many deviations. */
    private static final double FURTHEST_NOISE = 10;

    @Option(
            names = "--weights",
            paramLabel = "W,...",
            description = "Each agent's weight in the welfare, or one for all. Default: 1.")
    private @Nullable String weights;

    @Option(
            names = "--threshold",
            paramLabel = "L,...",
            description = "The value that each agent's utility must exceed, or one for all. Default: none.")
    private @Nullable String thresholds;

    @Option(
            names = "--noise",
            paramLabel = "S",
            description = "The standard deviation of Gaussian noise on each utility reading. Default: 0.")
    private @Nullable String noise;

    @Option(
            names = "--estimate-noise",
            description = "Do not tell the learner the noise, so that it has to estimate it.")
    private boolean estimateNoise;

    /** Returns the problems of a source of games. */
    public Problems problems(boolean varies, LongFunction<Game> games) {
        Problem first = problem(games.apply(0));
        return varies ? Problems.varying(seed -> problem(games.apply(seed))) : Problems.fixed(first);
    }

    /** Returns the worlds that a {@code GAME} argument stands for. It starts no program. */
    public WorldSource worlds(String argument) {
        if (RehearsedFleet.isNamedBy(argument)) {
            throw new BadInputException(Printable.of(argument) + " is a fleet file, and a game is needed here."
                    + " Try 'onebit plan FLEET.toml', or 'onebit hil FLEET.toml --world GAME'.");
        }
        Optional<WorldCommand> program = WorldCommand.named(argument);
        if (program.isEmpty()) {
            GameSource source = GameSource.open(argument);
            return WorldSource.ofGames(problems(source.varies(), source::game));
        }
        refuseForProgram("--weights", weights != null, "Put \"weight\" in each agent's utility.");
        refuseForProgram("--threshold", thresholds != null, "Put \"threshold\" in each agent's utility.");
        refuseForProgram("--noise", noise != null, "Have it add noise to its readings.");
        refuseForProgram("--estimate-noise", estimateNoise, "Leave \"noise\" out of each agent's utility.");
        return WorldSource.ofProgram(program.get()::start);
    }

    /** Returns the standard deviation of the noise on a utility. */
    public double noise() {
        double deviation = noise == null ? 0 : number("--noise", noise);
        if (deviation < 0) {
            throw new BadInputException(
                    "--noise is a standard deviation, so it cannot be " + noise + ". Give 0 or more.");
        }
        return deviation;
    }

    private static void refuseForProgram(String option, boolean given, String cure) {
        if (given) {
            throw new BadInputException(option + " does not apply to a world that is a program. " + cure);
        }
    }

    private Problem problem(Game game) {
        double[] weight = list(
                "--weights",
                Objects.requireNonNullElse(weights, "1"),
                game.agents(),
                text -> number("--weights", text));
        double[] threshold = list(
                "--threshold",
                Objects.requireNonNullElse(thresholds, "none"),
                game.agents(),
                text -> text.strip().equalsIgnoreCase("none") ? Double.NEGATIVE_INFINITY : number("--threshold", text));
        double deviation = noise();
        double reach = 0;
        for (int agent = 0; agent < weight.length; agent++) {
            if (weight[agent] <= 0) {
                throw new BadInputException(
                        "--weights: each weight must be above 0, not " + Quantities.number(weight[agent]) + ".");
            }
            double size = Math.max(Math.abs(game.lowest(agent)), Math.abs(game.highest(agent)));
            reach += 2 * weight[agent] * (size + FURTHEST_NOISE * deviation);
        }
        if (!Double.isFinite(reach)) {
            throw new BadInputException(
                    "the weighted utilities overflow when added up. Use smaller --weights, --noise or payoffs.");
        }
        return new Problem(game, weight, threshold, deviation, !estimateNoise);
    }

    private static double[] list(String option, String text, int agents, ToDoubleFunction<String> parser) {
        double[] values = Arrays.stream(text.split(",", -1)).mapToDouble(parser).toArray();
        if (values.length != 1 && values.length != agents) {
            throw new BadInputException(option + " has " + values.length + " values, but the game has " + agents
                    + (agents == 1 ? " agent" : " agents") + ". Give one for each, or one for all.");
        }
        return IntStream.range(0, agents)
                .mapToDouble(agent -> values[agent % values.length])
                .toArray();
    }

    /** Parses a finite decimal number. Java's own parser would also take NaN, 0x1p3 and 5d. */
    public static double number(String option, String text) {
        String problem = option + ": " + Printable.quoted(text) + " is not a finite number. Write it as 0.25 or 1e-3.";
        try {
            double value = new BigDecimal(text.strip()).doubleValue();
            if (Double.isInfinite(value)) {
                throw new BadInputException(problem);
            }
            return value;
        } catch (NumberFormatException e) {
            throw new BadInputException(problem, e);
        }
    }
}
