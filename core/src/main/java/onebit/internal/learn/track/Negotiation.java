package onebit.internal.learn.track;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a better setting on the models, with ever longer walks while the world stands still, and then sleeps. What a
 * walk finds is measured again on fresh readings, and agreed only if it still pays for its moves.
 */
final class Negotiation {
    private static final int MOST_EFFORT = 6;
    private static final int SETTLING_EFFORT = 4;

    /** After a calibration, which has moved everything anyway, moves are all but free. */
    private static final double SETTLING_PRICE = 0.002;

    /** Each move costs double in a change of this many seats, whose gain owes more to the errors of the models. */
    private static final double UPHEAVAL = 12;

    /**
     * Where the models miss differently at two settings, each can look better from the other. So settling ends after this
     * many returns to an earlier setting, or this many more agreements than there are seats.
     */
    private static final int MOST_RETURNS = 3;

    private static final int MOST_AGREEMENTS = 20;
    private static final double FINE_PRECISION = 0.003;
    private static final long FIRST_NAP_MILLIS = 600_000;

    /** The meter's sort for the whole way of a walk. */
    static final int WHOLE = Proposals.SORTS.length;

    private final Dialogue dialogue;
    private final Minutes minutes;
    private final Proposals proposals;
    private final GainMeter meter;
    private final MovePrice price;
    private final Backoff nap = new Backoff(FIRST_NAP_MILLIS);
    private @Nullable Walk walk;
    private int effort;
    private boolean settling;
    private long returns;
    private int agreements;

    Negotiation(Dialogue dialogue, Minutes minutes, Proposals proposals, GainMeter meter) {
        this.dialogue = dialogue;
        this.minutes = minutes;
        this.proposals = proposals;
        this.meter = meter;
        price = new MovePrice(dialogue.shape.length);
    }

    boolean awake() {
        return nap.due(dialogue.millis());
    }

    /** Returns whether the first, thorough search on new models is still under way. */
    boolean settling() {
        return settling;
    }

    void settle() {
        restart();
        settling = true;
        returns = 0;
        agreements = 0;
    }

    /** Drops the walk, because the models or those who take part have changed. */
    void restart() {
        walk = null;
        effort = 0;
        nap.reset();
    }

    /** Notes that the world has changed. A long walk gives way to a quick one, unless it is the first on new models. */
    void wake() {
        if (walk != null && walk.effort == 0) {
            walk.lookAgain();
        } else if (!settling) {
            restart();
        }
    }

    /** Returns whether the next step would move the fleet if the walk's find holds up. */
    boolean concluding() {
        return walk != null && walk.over();
    }

    /**
     * Takes one step from the held setting.
     *
     * @param then takes the setting to hold from now on
     */
    void step(Roll roll, int[] held, Consumer<int[]> then) {
        Walk current = walk;
        if (current == null) {
            current = new Walk(dialogue, proposals, meter, roll, held, effort, priceShare());
            walk = current;
        }
        if (!current.over()) {
            current.step(() -> then.accept(held));
            return;
        }
        walk = null;
        int[] found = Arrays.equals(current.best(), held) ? current.last() : current.best();
        if (Arrays.equals(found, held)) {
            fruitless(held, then);
            return;
        }
        int stamp = dialogue.stamp();
        int movers = JointSettings.distance(held, found);
        double precision = FINE_PRECISION * proposals.typicalGain();
        double upheaval = settling ? 1 : 1 + movers / UPHEAVAL;
        double bar = priceShare() * proposals.typicalGain() * movers * upheaval + precision;
        meter.measure(
                new GainMeter.Request(Topic.GAIN, stamp, held, found, WHOLE, roll.voters()),
                Double.NEGATIVE_INFINITY,
                precision,
                gain -> {
                    if (gain <= bar) {
                        fruitless(held, then);
                        return;
                    }
                    GainMeter.Request plain =
                            new GainMeter.Request(Topic.PLAIN_GAIN, stamp, held, found, WHOLE, roll.voters());
                    meter.measure(plain, Double.NEGATIVE_INFINITY, precision, welfare -> {
                        agree(held, found, welfare);
                        price.spend(settling ? 0 : movers, dialogue.millis());
                        settling &= effort < SETTLING_EFFORT;
                        effort = 0;
                        then.accept(found);
                    });
                });
    }

    private void fruitless(int[] held, Consumer<int[]> then) {
        if (!Arrays.equals(held, dialogue.accord.agreed)) {
            agree(held, held, Double.NaN);
        }
        if (effort == MOST_EFFORT) {
            effort = 0;
            nap.putOff(dialogue.millis());
        } else {
            settling &= effort < SETTLING_EFFORT;
            effort = settling ? SETTLING_EFFORT : effort + 1;
        }
        then.accept(held);
    }

    /** A gain is known only against a setting that was agreed, and not against the last probe. */
    private void agree(int[] held, int[] found, double gain) {
        returns += proposals.remember(found) ? 1 : 0;
        settling &= returns < MOST_RETURNS && ++agreements < MOST_AGREEMENTS + dialogue.shape.length;
        minutes.agree(found, Arrays.equals(held, dialogue.accord.agreed) ? gain : Double.NaN, proposals.typicalGain());
    }

    private double priceShare() {
        return settling ? SETTLING_PRICE : price.share(dialogue.millis());
    }
}
