package onebit.internal.hil;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import onebit.agent.config.Interval;
import onebit.agent.config.Sensing;
import onebit.agent.config.Utility;
import onebit.agent.parts.Parts;
import onebit.agent.parts.SensorSpec;
import onebit.agent.parts.Topics;
import onebit.agent.run.Body;
import onebit.agent.run.PartsBody;
import onebit.config.BadInputException;
import onebit.config.RunFailedException;
import onebit.config.Section;
import onebit.hardware.Actuator;
import onebit.hardware.Board;
import onebit.internal.world.Daylight;
import onebit.internal.world.DaylitRoom;
import onebit.internal.world.ProblemWorld;
import onebit.protocol.NodeId;
import onebit.protocol.node.PartFailure;
import onebit.sim.chips.EmulatedRoom;
import onebit.sim.game.Game;
import onebit.sim.game.LightingGame;
import onebit.sim.game.Problem;
import org.jspecify.annotations.Nullable;

/** A lighting game as a room: each agent runs the real PWM and BH1750 drivers on an emulated Pi of its own. */
final class ChipWorld implements World {
    /** Under the BH1750's limit of 54,612 lx, and so far above its step of 0.83 lx that rounding hardly matters. */
    private static final double BRIGHTEST_LUX = 50_000;

    private static final Path SOURCE = Path.of("emulated node");

    private final ProblemWorld world;
    private final LightingGame game;
    private final SharedTimeline clock;
    private final double luxPerUnit;
    private final double fullLevel;
    private final EmulatedRoom room;
    private final List<Body> seats = new ArrayList<>();

    ChipWorld(ProblemWorld world, SharedTimeline clock, List<NodeId> ids, Topics topics) {
        this.world = world;
        this.clock = clock;
        Problem problem = world.problem();
        Daylight daylight = problem.game() instanceof DaylitRoom daylit ? daylit.daylight() : null;
        game = lighting(problem);
        int agents = game.agents();
        fullLevel = Math.max(1, levels(game).max().orElseThrow());
        double[][] gains = new double[agents][agents];
        double[] ambient = new double[agents];
        double brightest = Double.MIN_NORMAL;
        for (int sensor = 0; sensor < agents; sensor++) {
            double most =
                    Math.abs(game.ambient(sensor)) + (daylight == null ? 0 : daylight.share(sensor) * daylight.peak());
            for (int lamp = 0; lamp < agents; lamp++) {
                most += Math.abs(game.gain(sensor, lamp)) * fullLevel;
            }
            brightest = Math.max(brightest, most);
        }
        luxPerUnit = BRIGHTEST_LUX / brightest;
        for (int sensor = 0; sensor < agents; sensor++) {
            ambient[sensor] = game.ambient(sensor) * luxPerUnit;
            for (int lamp = 0; lamp < agents; lamp++) {
                gains[sensor][lamp] = game.gain(sensor, lamp) * fullLevel * luxPerUnit;
            }
        }
        room = new EmulatedRoom(gains, ambient);
        try {
            for (int agent = 0; agent < agents; agent++) {
                seats.add(wire(agent, ids.get(agent), topics));
            }
        } catch (IOException e) {
            room.close();
            throw new RunFailedException(String.valueOf(e.getMessage()), e);
        }
    }

    /** Returns the problem's game if chips can play it. */
    static LightingGame lighting(@Nullable Problem problem) {
        Game played = problem == null ? null : problem.game();
        if (!((played instanceof DaylitRoom daylit ? daylit.room() : played) instanceof LightingGame game)) {
            throw new BadInputException("--chips needs a game with model = \"lighting\".");
        }
        if (levels(game).anyMatch(level -> level < 0)) {
            throw new BadInputException("--chips cannot play this game: a dimmer has no negative level.");
        }
        return game;
    }

    @Override
    public Body seat(int agent) {
        return seats.get(agent);
    }

    @Override
    public void close() {
        room.close();
    }

    private Body wire(int agent, NodeId id, Topics topics) throws IOException {
        double[] levels = game.levels(agent);
        double[] duties = Arrays.stream(levels).map(level -> level / fullLevel).toArray();
        double[] costs = Arrays.stream(levels)
                .map(level -> level * game.energyCost(agent))
                .toArray();
        Board board = room.board(agent);
        Actuator dimmer = Parts.actuator(
                        Section.parse(SOURCE, "type = 'pwm'\npin = 18\nlevels = " + Arrays.toString(duties)))
                .open(board, topics, 0);
        SensorSpec spec = Parts.sensor(Section.parse(SOURCE, "type = 'bh1750'"));
        Utility utility = Utility.near(game.target(agent) * luxPerUnit, game.band(agent) * luxPerUnit, costs);
        Sensing sensing = new Sensing(Interval.ANY, Interval.ANY, Sensing.DEFAULT_RETRIES, utility);
        Body parts = new PartsBody(id, spec.name(), spec.open(board, topics), sensing, dimmer);
        return new Body() {
            @Override
            public void apply(int action) throws PartFailure {
                parts.apply(action);
                clock.hold(agent, action);
            }

            @Override
            public Measurement measure(int action, long round) throws PartFailure {
                SharedTimeline.Sensed when = clock.sense(agent);
                room.setAmbient(agent, (game.ambient(agent) + world.daylight(agent, when.seconds())) * luxPerUnit);
                Measurement lux = parts.measure(action, round);
                double noise = world.noise(agent, when.draw());
                return new Measurement(
                        lux.reading() / luxPerUnit + noise * game.band(agent), lux.utility() + noise, lux.clamped());
            }
        };
    }

    private static DoubleStream levels(LightingGame game) {
        return IntStream.range(0, game.agents()).mapToObj(game::levels).flatMapToDouble(Arrays::stream);
    }
}
