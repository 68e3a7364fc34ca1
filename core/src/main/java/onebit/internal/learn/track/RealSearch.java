package onebit.internal.learn.track;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import onebit.internal.learn.track.Proposals.Proposal;

/**
 * Looks for a better setting by moving to it, for fleets that no model fits. A proposal that looks better than the agreed
 * setting is read in turn with that until its gain is clear of the noise, so that a drifting world does not fool it.
 */
final class RealSearch {
    /** It rests after this many proposals without a gain, for each single move that there is. */
    private static final int PATIENCE = 4;

    private static final int LEAST_PATIENCE = 100;
    private static final int LEAST_PAIRS = 2;
    private static final int MOST_PAIRS = 12;

    /** A gain is clear at this many standard errors, and at more while those rest on few pairs. */
    private static final double SURE = 2;

    /** The least gain worth having and the precision of a gain, as shares of a typical gain. */
    private static final double LEAST_GAIN = 0.01;

    private static final double PRECISION = 0.005;
    private static final long FIRST_REST_MILLIS = 600_000;

    private final Dialogue dialogue;
    private final Minutes minutes;
    private final Proposals proposals;
    private final GainMeter meter;
    private final Backoff rest = new Backoff(FIRST_REST_MILLIS);
    private boolean wanted;
    private int fruitless;
    private int sinceReference = TriedSettings.KEPT;

    RealSearch(Dialogue dialogue, Minutes minutes, Proposals proposals, GainMeter meter) {
        this.dialogue = dialogue;
        this.minutes = minutes;
        this.proposals = proposals;
        this.meter = meter;
    }

    boolean due() {
        return wanted && rest.due(dialogue.millis());
    }

    /** Asks for a search, once the rest after the last one is over. */
    void want() {
        if (!wanted) {
            wanted = true;
            fruitless = 0;
            proposals.forgetAllBut(dialogue.accord.agreed);
        }
    }

    void begin() {
        rest.reset();
        wanted = false;
        want();
    }

    /** Notes that the nodes' reading of the agreed setting is old or lost. */
    void interrupt() {
        sinceReference = TriedSettings.KEPT;
    }

    /** Tries one proposal, and hands over the setting to hold from now on. */
    void step(Roll roll, Consumer<int[]> then) {
        int[] agreed = dialogue.accord.agreed;
        if (sinceReference >= TriedSettings.KEPT - 2) {
            sinceReference = 0;
            visit(agreed, () -> then.accept(agreed));
            return;
        }
        Proposal proposal = proposals.nearOrFar(agreed, roll.movable());
        if (proposal == null || fruitless >= Math.max(LEAST_PATIENCE, PATIENCE * proposals.breadth(roll.movable()))) {
            wanted = false;
            rest.putOff(dialogue.millis());
            interrupt();
            then.accept(agreed);
            return;
        }
        fruitless++;
        sinceReference++;
        visit(
                proposal.setting,
                () -> measure(Topic.MEASURED_GAIN, proposal, roll, bar(), gain -> {
                    proposals.learn(proposal, gain, gain > bar(), meter);
                    if (gain > bar()) {
                        confirm(proposal, roll, new double[3], then);
                    } else {
                        then.accept(agreed);
                    }
                }));
    }

    /** The tally holds the number of pairs, the sum of their gains, and that of their squares. */
    private void confirm(Proposal proposal, Roll roll, double[] tally, Consumer<int[]> then) {
        int[] agreed = dialogue.accord.agreed;
        if (!dialogue.mayProbe()) {
            then.accept(agreed);
            return;
        }
        sinceReference = 1;
        visit(
                agreed,
                () -> visit(
                        proposal.setting,
                        () -> measure(Topic.MEASURED_GAIN, proposal, roll, Double.NEGATIVE_INFINITY, gain -> {
                            double pairs = ++tally[0];
                            tally[1] += gain;
                            tally[2] += gain * gain;
                            double mean = tally[1] / pairs;
                            double error =
                                    Math.sqrt(Math.max(0, tally[2] / pairs - mean * mean) / Math.max(1, pairs - 1));
                            if (pairs >= LEAST_PAIRS
                                    && mean > bar()
                                    && mean > SURE * (1 + SURE / (pairs - 1)) * error) {
                                adopt(proposal, roll, then);
                            } else if (mean <= bar() || pairs == MOST_PAIRS) {
                                then.accept(agreed);
                            } else {
                                confirm(proposal, roll, tally, then);
                            }
                        })));
    }

    private void adopt(Proposal proposal, Roll roll, Consumer<int[]> then) {
        measure(Topic.MEASURED_PLAIN_GAIN, proposal, roll, Double.NEGATIVE_INFINITY, gain -> {
            proposals.forgetAllBut(dialogue.accord.agreed, proposal.setting);
            minutes.agree(proposal.setting, gain, proposals.typicalGain());
            fruitless = 0;
            sinceReference = 0;
            then.accept(proposal.setting);
        });
    }

    private void visit(int[] setting, Runnable then) {
        dialogue.read(setting, 0, Query.of(Topic.TRY), bits -> then.run());
    }

    private void measure(Topic topic, Proposal proposal, Roll roll, double bar, DoubleConsumer then) {
        GainMeter.Request request = new GainMeter.Request(
                topic, 0, dialogue.accord.agreed, proposal.setting, proposal.index, roll.voters());
        dialogue.think(
                Query.of(Topic.PASS), bits -> meter.measure(request, bar, PRECISION * proposals.typicalGain(), then));
    }

    private double bar() {
        return LEAST_GAIN * proposals.typicalGain();
    }
}
