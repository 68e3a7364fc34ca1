package onebit.internal.learn.track;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleConsumer;

/**
 * Sums the agents' gains from one setting to another, one bit of each a round, and stops once the sum is clear of a bar.
 *
 * <p>Each gain is bisected on q in (−1, 1), where gain = centre + scale · q / (1 − |q|). So ordinary gains are found in
 * a few bits, and a gain of any size is reached by doubling. Centre and scale follow what each agent has said of such moves.
 */
final class GainMeter {
    private static final int MOST_BITS = 30;
    private static final double FIRST_SCALE = 0.1;
    private static final double LEAST_SCALE = 1e-12;

    /** No agent's scale is under this share of the mean, or a rare large gain of its would take long to find. */
    private static final double SCALE_FLOOR = 0.3;

    private static final double MEMORY = 30;

    /** A sum that is over the bar needs an error of no less than this share of its lead. */
    private static final double CLEAR = 0.3;

    /** The deviation of a uniform number, as a share of half its range. */
    private static final double UNIFORM_DEVIATION = 1 / Math.sqrt(3);

    private final Dialogue dialogue;
    private final int seats;

    /** By sort of move, and by whether the agent is one of the movers. */
    private final double[][] centres;

    private final double[][] scales;
    private final int[][] seen;

    private final double[] centre;
    private final double[] scale;
    private final double[] low;
    private final double[] gains;

    /** A sum is given up at so many errors under the bar: few where speed counts, since a good move comes up again. */
    static final double HASTY = 1;

    static final double CAREFUL = 2.5;

    /** What is being measured, and with what caution. */
    @SuppressWarnings("ArrayRecordComponent") // Nobody changes a setting, or compares requests.
    record Request(Topic topic, int stamp, int[] reference, int[] candidate, int sort, BitSet voters, double caution) {
        Request(Topic topic, int stamp, int[] reference, int[] candidate, int sort, BitSet voters) {
            this(topic, stamp, reference, candidate, sort, voters, CAREFUL);
        }
    }

    GainMeter(Dialogue dialogue, int sorts) {
        this.dialogue = dialogue;
        seats = dialogue.shape.length;
        centres = new double[2 * sorts][seats];
        scales = new double[2 * sorts][seats];
        seen = new int[2 * sorts][seats];
        for (double[] row : scales) {
            Arrays.fill(row, FIRST_SCALE);
        }
        centre = new double[seats];
        scale = new double[seats];
        low = new double[seats];
        gains = new double[seats];
    }

    /** Hands over the sum: roughly if it is clearly under the bar, and else to within the precision. */
    void measure(Request request, double bar, double precision, DoubleConsumer then) {
        double floor = SCALE_FLOOR * Arrays.stream(scales[2 * request.sort()]).sum() / seats + LEAST_SCALE;
        for (int seat = 0; seat < seats; seat++) {
            int row = row(request, seat);
            scale[seat] = Math.max(floor, scales[row][seat]);
            // Without this dither, the many gains of exactly 0 would all be rounded the same way.
            centre[seat] = centres[row][seat] + scale[seat] * (dialogue.uniform() - 0.5);
            low[seat] = -1;
            gains[seat] = 0;
        }
        bisect(request, 1, bar, precision, then);
    }

    /** Returns what is known of one agent's part in the last sum. */
    double gain(int seat) {
        return gains[seat];
    }

    private void bisect(Request request, int bit, double bar, double precision, DoubleConsumer then) {
        double width = Math.scalb(2.0, -bit);
        float[] cuts = new float[seats];
        for (int seat = 0; seat < seats; seat++) {
            cuts[seat] = (float) at(seat, low[seat] + width);
        }
        Query query = new Query(request.topic(), request.stamp(), 0, request.reference(), request.candidate(), cuts);
        dialogue.think(query, above -> {
            double sum = 0;
            double variance = 0;
            boolean bounded = true;
            for (int seat = request.voters().nextSetBit(0);
                    seat >= 0;
                    seat = request.voters().nextSetBit(seat + 1)) {
                low[seat] += above.get(seat) ? width : 0;
                gains[seat] = at(seat, low[seat] + width / 2);
                double deviation =
                        UNIFORM_DEVIATION * (at(seat, low[seat] + 0.75 * width) - at(seat, low[seat] + 0.25 * width));
                sum += gains[seat];
                variance += deviation * deviation;
                bounded &= low[seat] > -1 && low[seat] + width < 1;
            }
            double error = Math.sqrt(variance);
            double enough = bar > Double.NEGATIVE_INFINITY ? CLEAR * (sum - bar) : 0;
            if (sum + request.caution() * error < bar
                    || (bounded && error <= Math.max(precision, enough))
                    || bit == MOST_BITS) {
                remember(request);
                then.accept(sum);
            } else {
                bisect(request, bit + 1, bar, precision, then);
            }
        });
    }

    private double at(int seat, double q) {
        return centre[seat] + scale[seat] * q / (1 - Math.abs(q));
    }

    private void remember(Request request) {
        for (int seat = request.voters().nextSetBit(0);
                seat >= 0;
                seat = request.voters().nextSetBit(seat + 1)) {
            int row = row(request, seat);
            seen[row][seat] = Math.min(seen[row][seat] + 1, (int) MEMORY);
            double rate = 1.0 / (seen[row][seat] + 1);
            double off = gains[seat] - centres[row][seat];
            // The gains of a far move are of one sign for all at once, and of either: a centre would mislead.
            centres[row][seat] += request.sort() >= Proposals.FAR ? 0 : rate * off;
            scales[row][seat] += rate * (Math.abs(off) - scales[row][seat]);
        }
    }

    private static int row(Request request, int seat) {
        return 2 * request.sort() + (request.reference()[seat] == request.candidate()[seat] ? 0 : 1);
    }
}
