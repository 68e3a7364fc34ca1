package onebit.sim.game;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.Quantities;
import onebit.internal.config.CodeFence;

/** Reads Gambit's strategic-form format. Memory follows what a file holds, never a size that it declares. */
public final class NfgParser {
    private static final Pattern WHOLE = Pattern.compile("\\d++");

    private final NfgTokens tokens;
    private final List<List<String>> actionNames = new ArrayList<>();

    private NfgParser(NfgTokens tokens) {
        this.tokens = tokens;
    }

    /**
     * Parses text as if it stood in {@code file}.
     *
     * @throws BadInputException for any text that is not a game within the limits, and nothing else
     */
    public static Game parse(Path file, String text) {
        try {
            return new NfgParser(new NfgTokens(file, text)).game();
        } catch (BadInputException e) {
            throw CodeFence.in(file, text).orElse(e);
        }
    }

    private Game game() {
        header();
        tokens.expect('{', "'{' and the players' names");
        List<String> players = names("player", GameLimits.AGENTS, "agents", agent -> "agent " + (agent + 1));
        int[] shape = strategies(players.size());
        if (tokens.at('"')) {
            tokens.string("a comment");
        }
        double[] payoffs = tokens.take('{') ? byOutcome(shape) : flat(shape);
        return new TableGame(shape, payoffs, players, actionNames);
    }

    private void header() {
        if (tokens.atEnd()) {
            throw tokens.error("the file is empty. A Gambit game starts with 'NFG 1 R'.");
        }
        String format = tokens.word("'NFG 1 R'");
        if (format.equalsIgnoreCase("EFG")) {
            throw tokens.error("this is a game in extensive form. Export it from Gambit in strategic form (.nfg).");
        }
        if (!format.equalsIgnoreCase("NFG")) {
            throw tokens.error("a Gambit game starts with 'NFG 1 R', not with " + Printable.quoted(format) + ".");
        }
        String version = tokens.word("the version after 'NFG'");
        if (!version.equals("1")) {
            throw tokens.error("only version 1 of the format is read, not " + Printable.quoted(version) + ".");
        }
        String precision = tokens.word("'R' or 'D' after 'NFG 1'");
        if (!precision.equalsIgnoreCase("R") && !precision.equalsIgnoreCase("D")) {
            throw tokens.error("expected 'R' or 'D' after 'NFG 1', but found " + Printable.quoted(precision) + ".");
        }
        tokens.string("the title in quotes");
    }

    private List<String> names(String what, int limit, String limited, IntFunction<String> unnamed) {
        List<String> names = new ArrayList<>();
        while (!tokens.take('}')) {
            String name =
                    tokens.string("a " + what + "'s name in quotes or '}'").strip();
            if (names.size() == limit) {
                throw tokens.error(GameLimits.passed(limit, limited));
            }
            names.add(name.isEmpty() ? unnamed.apply(names.size()) : name);
        }
        if (names.isEmpty()) {
            throw tokens.error("the list is empty. It needs at least one " + what + ".");
        }
        return names;
    }

    private int[] strategies(int players) {
        tokens.expect('{', "'{' and the players' strategies");
        boolean named = tokens.at('{');
        int[] shape = new int[players];
        long payoffs = players;
        for (int player = 0; player < players; player++) {
            if (tokens.at('}')) {
                throw tokens.error("there are " + players + " players, but strategies for " + player + ".");
            }
            shape[player] = named ? strategyNames() : strategyCount();
            payoffs *= shape[player];
            if (payoffs > TableGame.MAX_PAYOFFS) {
                throw tokens.error("these strategies need " + GameLimits.passed(TableGame.MAX_PAYOFFS, "payoffs"));
            }
        }
        tokens.expect('}', "'}' after the strategies of " + players + " players");
        return shape;
    }

    private int strategyNames() {
        tokens.expect('{', "'{' and the next player's strategies");
        List<String> names = names("strategy", GameLimits.ACTIONS, "actions for an agent", Integer::toString);
        actionNames.add(names);
        return names.size();
    }

    private int strategyCount() {
        double count = whole("a number of strategies");
        if (count == 0) {
            throw tokens.error("a player needs at least one strategy.");
        }
        if (count > GameLimits.ACTIONS) {
            throw tokens.error(GameLimits.passed(GameLimits.ACTIONS, "actions for an agent"));
        }
        return (int) count;
    }

    private double[] flat(int[] shape) {
        long joints = JointActions.count(shape);
        long needed = joints * shape.length;
        String need = shape.length + " players and " + joints + " joint actions need " + needed;
        DoubleStream.Builder payoffs = DoubleStream.builder();
        for (long found = 0; found < needed; found++) {
            if (tokens.atEnd()) {
                throw tokens.error("the file ends after " + found + " payoffs, but " + need + ".");
            }
            payoffs.add(payoff());
        }
        if (!tokens.atEnd()) {
            throw tokens.error("the file goes on after the last payoff: " + need + ".");
        }
        return payoffs.build().toArray();
    }

    private double[] byOutcome(int[] shape) {
        int players = shape.length;
        double[] outcomes = outcomes(players);
        int[] chosen = outcomeNumbers(JointActions.count(shape), outcomes.length / players);
        double[] payoffs = new double[chosen.length * players];
        for (int joint = 0; joint < chosen.length; joint++) {
            if (chosen[joint] > 0) {
                System.arraycopy(outcomes, (chosen[joint] - 1) * players, payoffs, joint * players, players);
            }
        }
        return payoffs;
    }

    private double[] outcomes(int players) {
        DoubleStream.Builder payoffs = DoubleStream.builder();
        while (!tokens.take('}')) {
            tokens.expect('{', "'{' and an outcome, or '}'");
            tokens.string("the outcome's name in quotes");
            int found = 0;
            for (; !tokens.take('}'); found++) {
                payoffs.add(payoff());
            }
            if (found != players) {
                throw tokens.error("this outcome has " + found + " payoffs, but there are " + players + " players.");
            }
        }
        return payoffs.build().toArray();
    }

    private int[] outcomeNumbers(long joints, int outcomes) {
        String need = "each of the " + joints + " joint actions needs one.";
        IntStream.Builder numbers = IntStream.builder();
        for (long found = 0; found < joints; found++) {
            if (tokens.atEnd()) {
                throw tokens.error("the file ends after " + found + " outcome numbers, but " + need);
            }
            double number = whole("an outcome's number");
            if (number > outcomes) {
                throw tokens.error(
                        "there is no outcome " + Quantities.number(number) + ": the list has " + outcomes + ".");
            }
            numbers.add((int) number);
        }
        if (!tokens.atEnd()) {
            throw tokens.error("the file goes on after the last outcome number: " + need);
        }
        return numbers.build().toArray();
    }

    // A double, so that no run of digits overflows before it is checked.
    private double whole(String expected) {
        String word = tokens.word(expected);
        if (!WHOLE.matcher(word).matches()) {
            throw tokens.error("expected " + expected + ", but found " + Printable.quoted(word) + ".");
        }
        return Double.parseDouble(word);
    }

    private double payoff() {
        String word = tokens.word("a payoff");
        try {
            return Numerals.plain(word);
        } catch (NumberFormatException e) {
            throw tokens.error("the payoff " + Printable.quoted(word) + " " + e.getMessage());
        }
    }
}
