package onebit.learn;

import onebit.learn.ClimbHold.Step;
import org.jspecify.annotations.Nullable;

/**
 * Simulated annealing on the welfare, for fleets too large to enumerate. This class turns the search into rounds: it
 * chooses what to hold next, and acts on the answers. See docs/climb.md.
 */
final class Climb implements Course {
    static final Feedback FEEDBACK = Feedback.VECTOR;

    /** The baseline is measured again, which makes an anchor, once it is this many rounds old. */
    private static final int BASELINE_LIFE = 128;

    private static final int GAUGE_READINGS = 8;
    private static final int GAUGE_BITS = 12;
    private static final int SURVEY_BITS = 7;
    private static final int BATCH_BITS = 12;

    /** The share of the rounds that goes to surveys, once every agent has had its first few. */
    private static final double SURVEY_SHARE = 0.1;

    private static final int FIRST_SURVEYS = 6;

    private final int agents;
    private final double factor;
    private final ClimbPace pace;
    private final ClimbHold hold;
    private final ClimbCode code;
    private final ClimbNoise noise;
    private final ClimbPenalties penalties;
    private final ClimbReach reach;
    private final ClimbHeat heat;
    private final ClimbMemory memory;
    private final ClimbBatch batch;
    private final ClimbSearch search;
    private final ClimbSurvey survey;
    private final ClimbBest best;
    private final int[] traced;

    private long round;
    private @Nullable Ending ending;
    private boolean rested;
    private long restedAt;
    private int restReadings;
    private long nextGauge;
    private long nextDuel;
    private long surveyRounds;
    private int digit;
    private int surveyReadings;
    private boolean polishing;
    private boolean closing;
    private double movesPerBatch = 1;

    private Climb(Setup setup) {
        agents = setup.agents();
        // Only changes are sent, so of the common scale only a common factor matters. This one keeps squares in range.
        double largest =
                setup.profiles().stream().mapToDouble(Profile::span).max().orElse(0);
        factor = largest < Double.MIN_NORMAL ? 1 : 1 / largest;
        pace = new ClimbPace(setup);
        hold = new ClimbHold(agents);
        code = new ClimbCode(agents);
        noise = new ClimbNoise(setup.profiles(), factor);
        penalties = new ClimbPenalties(setup.profiles(), factor, pace.budget());
        reach = new ClimbReach(agents);
        heat = new ClimbHeat(agents);
        memory = new ClimbMemory(agents, pace.moves());
        batch = new ClimbBatch(agents, reach, code);
        search = new ClimbSearch(setup, reach, heat, batch, memory, noise);
        survey = new ClimbSurvey(setup, search, batch, reach, heat);
        best = new ClimbBest(agents);
        traced = new int[agents];
        nextGauge = noise.anyUnknown() && pace.budget() >= 4 * (GAUGE_READINGS + GAUGE_BITS) ? 0 : Long.MAX_VALUE;
        nextDuel = pace.selfishRounds();
        if (!penalties.any()) {
            best.nominate(search.current(), 0);
            best.decide(true);
        }
        plan();
    }

    static Course start(Setup setup) {
        return new Climb(setup);
    }

    @Override
    public long round() {
        return round;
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
        return ending != null ? 1 : (double) round / pace.budget();
    }

    @Override
    public Learner seat(Seat seat) {
        return new ClimbAgent(this, hold, seat, factor);
    }

    @Override
    public void advance(Result result) {
        round++;
        surveyRounds += hold.step() == Step.SURVEY || hold.step() == Step.TRACE ? 1 : 0;
        if (hold.advance() && hear(result)) {
            plan();
        }
        if (round >= pace.budget()) {
            end();
        }
    }

    /** Acts on a round of answers, and returns whether the next step is still to be chosen. */
    private boolean hear(Result result) {
        return switch (hold.step()) {
            case REST -> hearRest(result);
            case GAUGE -> hearGauge(result);
            case SELFISH -> hearSelfish(result);
            case BATCH -> hearBatch(result);
            case SURVEY -> hearSurvey(result);
            case TRACE -> hearTrace(result);
            case CHALLENGE -> hearChallenge(result);
            case DEFEND -> hearDefence(result);
        };
    }

    private void plan() {
        long left = pace.budget() - round - pace.closingRounds(noise.any());
        boolean due = pace.annealed(round) >= 1 && !polishing;
        if (round >= nextGauge && left > 2 * (GAUGE_READINGS + GAUGE_BITS)) {
            gauge();
        } else if (!rested && !closing) {
            hold.begin(Step.REST, search.current(), round == 0 || left > 0 ? readings() : 1);
        } else if (best.challenged()
                && (left <= 0 || due || round >= nextDuel || pace.moves() == 0 || (!best.crowned() && !noise.any()))) {
            closing = left <= 0;
            rested = false;
            hold.begin(Step.CHALLENGE, best.challenger(), proofReadings());
        } else if ((left <= 0 && best.crowned()) || pace.moves() == 0) {
            end();
        } else if (due && best.crowned()) {
            polishing = true;
            search.jumpTo(best.champion());
            hold.begin(Step.REST, search.current(), readings());
        } else if (!rested || round - restedAt >= BASELINE_LIFE) {
            closing = false;
            hold.begin(Step.REST, search.current(), readings());
        } else {
            explore(left);
        }
    }

    private void explore(long left) {
        penalties.update(round, pace.annealed(round), heat.typical(), memory);
        heat.cool(pace.annealed(round), pace.budget() * movesPerBatch / (4.0 * pace.moves()));
        if (round < pace.selfishRounds() || left < SURVEY_BITS) {
            search.proposeSelfish(1 / (3 + 12.0 * round / Math.max(round, pace.selfishRounds())));
            hold.begin(Step.SELFISH, search.tried(), 1);
            return;
        }
        code.restart();
        boolean early = survey.passes() < FIRST_SURVEYS && surveyRounds < 0.2 * pace.budget();
        if (survey.passes() < 1 || heat.typical() == 0 || early || surveyRounds < SURVEY_SHARE * round) {
            survey.propose();
            surveyReadings = restReadings;
            hold.begin(Step.SURVEY, search.tried(), surveyReadings);
        } else {
            search.proposeBatch();
            movesPerBatch += (batch.size() - movesPerBatch) / 16;
            hold.begin(Step.BATCH, search.tried(), 1);
        }
    }

    /** Returns how many readings make a mean that is good enough at this temperature. */
    private int readings() {
        double listeners = agents <= 16 ? agents : Math.min(agents, 3 * survey.breadth());
        double affordable = 1 * heat.temperature();
        return round < pace.selfishRounds()
                ? 1
                : pace.readings(2 * listeners * noise.meanVariance(), affordable * affordable, movesPerBatch);
    }

    private boolean hearRest(Result result) {
        rested = true;
        restedAt = round;
        restReadings = hold.readings();
        penalties.hear(result);
        if (result.unanimous()) {
            best.nominate(search.current(), search.level());
            if (!best.crowned() && !noise.any()) {
                best.decide(true);
            }
        }
        return true;
    }

    private void gauge() {
        for (int agent = 0; agent < agents; agent++) {
            code.expect(agent, noise.variance(agent) > 0 ? Math.sqrt(noise.variance(agent)) : reach.felt(agent) / 8);
        }
        code.restart();
        rested = false;
        hold.begin(Step.GAUGE, search.current(), GAUGE_READINGS);
    }

    private boolean hearGauge(Result result) {
        code.hear(result);
        if (code.depth() < GAUGE_BITS) {
            return false;
        }
        noise.report(code);
        nextGauge = round + Math.max(500, Math.min(round, pace.budget() / 16));
        return true;
    }

    private boolean hearSelfish(Result result) {
        search.concludeSelfish(result);
        rested = false;
        return true;
    }

    private boolean hearBatch(Result result) {
        code.hear(result);
        if (code.depth() < 2) {
            return false;
        }
        batch.tally(noise, noiseShare(hold.wanted()));
        // One more round is worth its price while it serves a fair share of the batch.
        double worthwhile = 1 * batch.size() / (hold.readings() + 1.0);
        if (!outOfTime()) {
            if (code.depth() < BATCH_BITS && batch.unsettled(true) >= worthwhile) {
                return false;
            }
            if (2 * hold.wanted() <= restReadings && batch.unsettled(false) >= 0.25 * batch.size()) {
                code.restart();
                hold.extend(Math.max(hold.readings() + 1, Math.min(restReadings, 3 * hold.wanted())));
                return false;
            }
        }
        rested = !search.conclude();
        return true;
    }

    private boolean hearSurvey(Result result) {
        code.hear(result);
        if (code.depth() < (reach.calibrated() ? SURVEY_BITS : 2 * SURVEY_BITS) && !outOfTime()) {
            return false;
        }
        digit = 0;
        return traceOrConclude();
    }

    private boolean hearTrace(Result result) {
        survey.hear(digit++, result);
        return traceOrConclude();
    }

    private boolean traceOrConclude() {
        if (digit == survey.digits()) {
            survey.learn(code, noise, noiseShare(surveyReadings));
            rested = !search.conclude();
            return true;
        }
        if (outOfTime()) {
            search.jumpTo(search.current());
            return true;
        }
        survey.trace(digit, traced);
        hold.begin(Step.TRACE, traced, Math.min(16, surveyReadings));
        return false;
    }

    private boolean hearChallenge(Result result) {
        nextDuel = round + pace.duelInterval(noise.any());
        if (!result.unanimous() || !best.crowned()) {
            penalties.blame(result);
            best.decide(result.unanimous());
            return true;
        }
        batch.clear();
        code.restart();
        hold.begin(Step.DEFEND, best.champion(), (int)
                Math.min(proofReadings(), Math.max(1, pace.budget() - round - SURVEY_BITS)));
        return false;
    }

    private boolean hearDefence(Result result) {
        code.hear(result);
        double least = 0;
        double most = 0;
        double lead = 0;
        for (int agent = 0; agent < agents; agent++) {
            least += code.low(agent);
            most += code.high(agent);
            lead += code.estimate(agent);
        }
        if (least < 0 && most > 0 && code.depth() < ClimbPace.DEEPEST && round < pace.budget()) {
            return false;
        }
        best.decide(lead < 0);
        return true;
    }

    /** Returns the variance of a change between the baseline and a mean of this many readings, in readings' variances. */
    private double noiseShare(int readings) {
        return 1.0 / readings + 1.0 / restReadings;
    }

    private boolean outOfTime() {
        return pace.budget() - round <= pace.closingRounds(noise.any());
    }

    private void end() {
        ending = best.crowned() ? Ending.FINISHED : Ending.NONE_FOUND;
    }

    double cut(int agent) {
        return code.cut(agent);
    }

    double penalty(int agent, double shortfall) {
        return penalties.cost(agent, shortfall);
    }

    double noiseVariance(int agent) {
        return noise.variance(agent);
    }

    int proofReadings() {
        return pace.proofReadings(noise.any());
    }

    int choice(int agent) {
        return best.champion()[agent];
    }
}
