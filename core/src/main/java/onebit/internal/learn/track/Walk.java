package onebit.internal.learn.track;

import java.util.BitSet;
import onebit.internal.learn.track.Proposals.Proposal;
import org.jspecify.annotations.Nullable;

/**
 * One search on the private models, while nothing moves. It anneals from a setting, paying a price for each seat that it
 * takes away from there, and keeps the best that it has seen. A walk of effort 0 only goes uphill.
 */
final class Walk {
    /** The first temperature, which grows with the effort, the last, and the precision of a gain: shares of a typical gain. */
    private static final double HOT = 0.13;

    private static final double COLD = 0.03;
    private static final double PRECISION = 0.02;

    private static final double PRECISION_PER_TEMPERATURE = 0.3;

    /** Proposals for each single move that there is: without progress at effort 0, and in all at effort 1. */
    private static final double PATIENCE = 2;

    private static final double LENGTH = 4;

    /** An uphill walk that has found something hands it over after this time, so that a dark room does not wait. */
    private static final long URGENT_MILLIS = 20_000;

    /** It does so much sooner if an earlier agreed setting gains this share of a typical gain, as when a cloud has passed. */
    private static final double CLEAR_GAIN = 0.2;

    private static final long FAMILIAR_MILLIS = 4_000;

    final int[] start;
    final int effort;

    private final Dialogue dialogue;
    private final Proposals proposals;
    private final GainMeter meter;
    private final Roll roll;
    private final double priceShare;
    private final int breadth;
    private int stamp;
    private long startMillis;
    private int[] current;
    private int[] best;
    private double currentWorth;
    private double bestWorth;
    private int steps;
    private int lastProgress;
    private int lookedAt;
    private boolean familiar;
    private boolean exhausted;

    Walk(
            Dialogue dialogue,
            Proposals proposals,
            GainMeter meter,
            Roll roll,
            int[] start,
            int effort,
            double priceShare) {
        this.dialogue = dialogue;
        this.proposals = proposals;
        this.meter = meter;
        this.roll = roll;
        this.start = start;
        this.effort = effort;
        this.priceShare = priceShare;
        stamp = dialogue.stamp();
        startMillis = dialogue.millis();
        breadth = proposals.breadth(roll.movable());
        current = start;
        best = start;
        proposals.forgetAllBut(start);
    }

    int[] best() {
        return best;
    }

    /** Goes on from where it stands, in the world as the nodes see it now. */
    void lookAgain() {
        stamp = dialogue.stamp();
        proposals.forgetAllBut(current);
        exhausted = false;
        lookedAt = steps;
        lastProgress = steps;
        if (bestWorth <= 0) {
            startMillis = dialogue.millis();
        }
    }

    boolean over() {
        boolean urgent = effort == 0
                && bestWorth > 0
                && dialogue.millis() - startMillis >= (familiar ? FAMILIAR_MILLIS : URGENT_MILLIS);
        return exhausted || urgent || (steps >= length() && steps - lastProgress >= PATIENCE * breadth);
    }

    /** Compares one proposal with the present setting of the walk. */
    void step(Runnable then) {
        double temperature = temperature();
        Proposal proposal = propose(temperature);
        if (proposal == null) {
            exhausted = true;
            then.run();
            return;
        }
        double typical = proposals.typicalGain();
        int movers = JointSettings.distance(start, proposal.setting) - JointSettings.distance(start, current);
        double price = priceShare * typical * movers;
        double bar = price + temperature * typical * StrictMath.log(1 - dialogue.uniform());
        BitSet voters = roll.voters();
        GainMeter.Request request = new GainMeter.Request(
                Topic.GAIN,
                stamp,
                current,
                proposal.setting,
                proposal.index,
                voters,
                effort < 2 ? GainMeter.HASTY : GainMeter.CAREFUL);
        double precision = Math.max(PRECISION, PRECISION_PER_TEMPERATURE * temperature) * (typical > 0 ? typical : 1);
        meter.measure(request, bar, precision, gain -> {
            steps++;
            boolean taken = gain > bar + (temperature > 0 ? 0 : precision);
            proposals.learn(proposal, gain, taken && gain > price + precision, meter);
            if (taken) {
                familiar |= proposal.sort == Proposals.Sort.RECALL && gain - price > CLEAR_GAIN * typical;
                take(proposal.setting, gain - price);
            }
            then.run();
        });
    }

    private @Nullable Proposal propose(double temperature) {
        int turn = steps - lookedAt;
        Proposal proposal =
                effort == 0 && turn < Proposals.RECALLED ? proposals.recall(current, roll.movable(), turn) : null;
        proposal = proposal != null ? proposal : proposals.near(current, roll.movable());
        if (proposal == null && temperature > 0) {
            proposals.forgetAllBut(current);
            return proposals.near(current, roll.movable());
        }
        return proposal;
    }

    private void take(int[] setting, double gain) {
        proposals.forgetAllBut(current, setting);
        current = setting;
        // Errors add up along a walk, so its worth is pinned wherever it is known.
        currentWorth = JointSettings.distance(start, setting) == 0 ? 0 : currentWorth + gain;
        if (steps >= length() && steps < 2 * length() + 10 * PATIENCE * breadth) {
            lastProgress = steps;
        }
        if (currentWorth > bestWorth) {
            best = current;
            bestWorth = currentWorth;
        }
    }

    int[] last() {
        return current;
    }

    private double length() {
        return effort == 0 ? 0 : LENGTH * breadth * (1 << (effort - 1));
    }

    private double temperature() {
        double hot = HOT * (1 + effort);
        return steps >= length() ? 0 : hot * StrictMath.pow(COLD / hot, steps / length());
    }
}
