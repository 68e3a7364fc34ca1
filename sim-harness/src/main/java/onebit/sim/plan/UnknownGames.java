package onebit.sim.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.learn.Profile;
import onebit.learn.Setup;
import onebit.sim.game.Game;
import onebit.sim.game.GameSource;
import onebit.sim.game.JointActions;
import onebit.sim.game.TableGame;

/** Stands in for a fleet of which only the shape is known: a game for each seed, with payoffs uniform on [0, 1). */
public final class UnknownGames implements GameSource {
    private static final Pattern PART = Pattern.compile("(?:(\\d{1,9}) ?[xX×] ?)?(\\d{1,9})");
    private static final int MOST_STORED_PAYOFFS = 1 << 20;

    private final int[] shape;

    private UnknownGames(int[] shape) {
        this.shape = shape;
    }

    /**
     * Reads a shape such as {@code 3,3,2}. A part {@code 12x3} stands for 12 agents with 3 actions each.
     *
     * @throws BadInputException if it is no shape, or past a limit
     */
    public static UnknownGames parse(String text) {
        List<Integer> shape = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            Matcher match = PART.matcher(part.strip());
            if (!match.matches()) {
                throw new BadInputException("--actions: " + Printable.quoted(text)
                        + " is not a shape. Write each agent's number of actions, as in 3,3,2, or 12x3 for 12 agents.");
            }
            int agents = match.group(1) == null ? 1 : Integer.parseInt(match.group(1));
            int actions = Integer.parseInt(match.group(2));
            if (agents < 1
                    || shape.size() + agents > Setup.MAX_AGENTS
                    || actions < 1
                    || actions > Profile.MAX_ACTIONS) {
                throw new BadInputException("--actions: a trial has 1 to " + Setup.MAX_AGENTS + " agents, with 1 to "
                        + Profile.MAX_ACTIONS + " actions each.");
            }
            shape.addAll(Collections.nCopies(agents, actions));
        }
        return new UnknownGames(shape.stream().mapToInt(Integer::intValue).toArray());
    }

    @Override
    public Game game(long seed) {
        if (JointActions.count(shape) <= MOST_STORED_PAYOFFS / shape.length) {
            return TableGame.random(shape, seed);
        }
        int most = Arrays.stream(shape).max().orElseThrow();
        return new Narrowed(
                GameSource.open("random:" + shape.length + "x" + most).game(seed));
    }

    @Override
    public boolean varies() {
        return true;
    }

    @Override
    public int[] shape() {
        return shape.clone();
    }

    /** A game too large to store, in which some agents use only their first actions. */
    private final class Narrowed implements Game {
        private final Game whole;

        Narrowed(Game whole) {
            this.whole = whole;
        }

        @Override
        public int agents() {
            return shape.length;
        }

        @Override
        public int actions(int agent) {
            return shape[agent];
        }

        @Override
        public void utilities(int[] joint, double[] utilities) {
            whole.utilities(joint, utilities);
        }

        @Override
        public double utility(int agent, int[] joint) {
            return whole.utility(agent, joint);
        }

        @Override
        public double lowest(int agent) {
            return whole.lowest(agent);
        }

        @Override
        public double highest(int agent) {
            return whole.highest(agent);
        }
    }
}
