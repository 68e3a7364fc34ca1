package onebit.learn;

import onebit.learn.ClimbHold.Step;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing on the welfare, for fleets too large to enumerate. This class turns the search into rounds: it
 * chooses what to hold next, and passes on the answers. See docs/climb.md.
 */
final class Climb implements Course {
    static final Feedback FEEDBACK = Feedback.VECTOR;

    /** The baseline is measured again, which makes an anchor, once it is this many rounds old. */
    private static final int BASELINE_LIFE = 128;

    /** The most bits of a change that are sent in a batch. */
    private static final int BATCH_BITS = 12;

    /** A batch takes more readings while at least this share of its moves are in doubt through noise. */
    private static final double DOUBTFUL_SHARE = 0.25;

    private final double factor;
    private final ClimbPace pace;
    private final ClimbHold hold;
    private final ClimbCode code;
    private final ClimbNoise noise;
    private final ClimbPenalties penalties;
    private final ClimbReach reach;
    private final ClimbHeat heat;
    private final ClimbBatch batch;
    private final ClimbSearch search;
    private final ClimbSurvey survey;
    private final ClimbDuel duel;

    private @Nullable Ending ending;

    /** The round from which the agents' baselines no longer stand for the current joint action. */
    private long baselineExpiry;

    private boolean polishing;
    private boolean closing;
    private double movesPerBatch = 1;

    private Climb(Setup setup) {
        int agents = setup.agents();
        // Only changes are sent, so of the common scale only a common factor matters. This one keeps squares in range.
        double largest =
                setup.profiles().stream().mapToDouble(Profile::span).max().orElse(0);
        factor = largest < Double.MIN_NORMAL ? 1 : 1 / largest;
        double[] spans = setup.profiles().stream()
                .mapToDouble(profile -> factor * profile.span())
                .toArray();
        pace = new ClimbPace(setup);
        hold = new ClimbHold(agents);
        code = new ClimbCode(agents);
        reach = new ClimbReach(spans);
        heat = new ClimbHeat(agents);
        noise = new ClimbNoise(setup.profiles(), factor, hold, code, pace);
        int[] current = new int[agents];
        int[] tried = new int[agents];
        ClimbAffinity affinity = new ClimbAffinity(current, tried);
        ClimbMemory memory = new ClimbMemory(agents, pace.moves(), reach);
        penalties = new ClimbPenalties(setup.profiles(), spans, pace.budget(), memory);
        batch = new ClimbBatch(agents, reach, affinity, code);
        search = new ClimbSearch(setup, current, tried, reach, heat, batch, memory);
        survey = new ClimbSurvey(setup, hold, code, noise, search, affinity, batch, reach, heat);
        duel = new ClimbDuel(agents, hold, code, pace, noise);
        if (!penalties.any()) {
            duel.crown(search.current());
        }
        plan();
    }

    static Course start(Setup setup) {
        return new Climb(setup);
    }

    @Override
    public long round() {
        return hold.round();
    }

    @Override
    public @Nullable Ending ending() {
        return ending;
    }

    @Override
    public boolean moves() {
        return hold.moves();
    }

    @Override
    public boolean anchored() {
        return ending != null || (hold.readings() == 0 && hold.step().mean() == ClimbHold.Mean.BASELINE);
    }

    @Override
    public double progress() {
        return ending != null ? 1 : (double) round() / pace.budget();
    }

    @Override
    public Learner seat(Seat seat) {
        return new ClimbAgent(seat, factor, hold, code, noise, penalties, duel);
    }

    @Override
    public void advance(Result result) {
        if (hold.advance() && hear(result)) {
            plan();
        }
        if (round() >= pace.budget()) {
            end();
        }
    }

    /** Acts on a round of answers, and returns whether the next step is still to be chosen. */
    private boolean hear(Result result) {
        return switch (hold.step()) {
            case REST -> hearRest(result);
            case GAUGE -> noise.hear(result);
            case SELFISH -> {
                search.concludeSelfish(result);
                baselineExpiry = 0;
                yield true;
            }
            case BATCH -> hearBatch(result);
            case SURVEY, TRACE -> hearSurvey(result);
            case CHALLENGE -> {
                penalties.blame(result);
                yield duel.hearChallenge(result);
            }
            case DEFEND -> duel.hearDefence(result);
        };
    }

    private void plan() {
        boolean last = left() <= 0 || pace.moves() == 0;
        boolean polishDue = !polishing && !last && duel.crowned() && pace.polishes(round());
        if (closing && (duel.crowned() || pace.moves() == 0)) {
            end();
        } else if (noise.due(left())) {
            baselineExpiry = 0;
            noise.begin(search.current(), reach);
        } else if (polishDue && !duel.challenged()) {
            polishing = true;
            duel.dismiss();
            search.jumpTo(duel.champion());
            rest();
        } else if (round() >= baselineExpiry) {
            rest();
        } else if (duel.challenged() && (last || polishDue || duel.due())) {
            closing = last;
            baselineExpiry = 0;
            code.expectUsual(reach);
            duel.begin();
        } else if (last && (duel.crowned() || pace.moves() == 0)) {
            end();
        } else {
            explore();
        }
    }

    private void explore() {
        if (duel.due()) {
            // Nothing has outdone the champion's own level, which errors may have put out of reach.
            duel.dismiss();
        }
        penalties.update(round(), heat.typical());
        heat.cool(pace.cooled(round()), pace.quenched(round()), pace.sweeps(movesPerBatch));
        // With no time left and nothing feasible yet, the quickest moves give the most chances.
        if (round() < pace.selfishRounds() || left() <= 0) {
            search.proposeSelfish(pace.selfishShare(round()));
            hold.begin(Step.SELFISH, search.tried(), 1);
        } else if (survey.due(pace.budget())) {
            survey.begin();
        } else {
            search.proposeBatch(noise.any());
            movesPerBatch += (batch.size() - movesPerBatch) / 16;
            code.restart();
            hold.begin(Step.BATCH, search.tried(), 1);
        }
    }

    /** Measures the baseline, with enough readings to keep the noise in a comparison at about the temperature. */
    private void rest() {
        int readings = 1;
        if (round() >= pace.selfishRounds() && left() > 0) {
            double variance = 2 * survey.listeners() * noise.meanVariance();
            readings = pace.readings(variance, heat.temperature() * heat.temperature(), movesPerBatch);
        }
        hold.begin(Step.REST, search.current(), readings);
    }

    private boolean hearRest(Result result) {
        int wanted = duel.readingsToNominate(search.current(), search.level());
        if (result.unanimous() && hold.readings() < wanted && left() > 0) {
            hold.extend(Math.min(wanted, 2 * hold.readings()));
            return false;
        }
        baselineExpiry = round() + BASELINE_LIFE;
        penalties.hear(result);
        if (result.unanimous()) {
            duel.nominate(search.current(), search.level());
            if (!duel.crowned() && !noise.any()) {
                duel.crown(search.current());
            }
        }
        return true;
    }

    private boolean hearBatch(Result result) {
        code.hear(result);
        if (code.depth() < 2) {
            return false;
        }
        batch.tally(noise, hold.noiseShare());
        batch.tallyStakes(penalties);
        if (left() > 0) {
            // One more bit pays while it serves more moves than the rounds so far have on average.
            if (code.depth() < BATCH_BITS && batch.unsettled(true) * (hold.readings() + 1) >= batch.size()) {
                return false;
            }
            int most = hold.baselineReadings();
            if (2 * hold.wanted() <= most && batch.unsettled(false) >= DOUBTFUL_SHARE * batch.size()) {
                code.restart();
                hold.extend(Math.max(hold.readings() + 1, Math.min(most, 3 * hold.wanted())));
                return false;
            }
        }
        return conclude();
    }

    private boolean hearSurvey(Result result) {
        boolean over = survey.hear(result);
        if (!over && left() > 0) {
            return false;
        }
        // A survey leaves penalties out, or they would raise the temperature and be raised by it in turn. So under
        // thresholds its moves are kept only to cross a plateau.
        if (over && !(penalties.any() && survey.felt())) {
            return conclude();
        }
        search.undo();
        return true;
    }

    private boolean conclude() {
        if (search.conclude()) {
            baselineExpiry = 0;
        }
        return true;
    }

    /** Returns the rounds that are left before the last duel must begin. */
    private long left() {
        return pace.budget() - round() - pace.closingRounds(noise.any());
    }

    private void end() {
        ending = duel.crowned() ? Ending.FINISHED : Ending.NONE_FOUND;
    }
}
