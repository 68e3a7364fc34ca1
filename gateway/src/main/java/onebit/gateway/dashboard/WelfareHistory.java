package onebit.gateway.dashboard;

import com.google.gson.JsonArray;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The welfare of a trial's rounds, added up from the nodes' samples, in bounded memory. A trial that does not end has many
 * rounds without a reading, so its spans are of seconds. It keeps only the latest, and gives the journal a mean every two minutes.
 */
final class WelfareHistory {
    static final int MAX_SPANS = 240;

    /** The journal gets every round at first, and later one in about this share of the rounds so far. */
    private static final int THINNING = 200;

    /** With this many seconds to a span, the spans cover 34 hours. */
    private static final long WIDEST = 512;

    private static final long SECONDS_PER_RECORD = 120;

    private final double[] terms;
    private final boolean endless;
    private final long beganNanos = System.nanoTime();
    private final BitSet leftOut = new BitSet();
    private final BitSet heard = new BitSet();
    private final NavigableMap<Long, Double> unrecorded = new TreeMap<>();
    private NavigableMap<Long, DoubleSummaryStatistics> spans = new TreeMap<>();
    private DoubleSummaryStatistics sinceRecord = new DoubleSummaryStatistics();
    private long recordAt = SECONDS_PER_RECORD;
    private long width = 1;
    private long round = -1;
    private long lastComplete = -1;
    private long recordFrom;
    private int missing;
    private @Nullable Double latest;

    WelfareHistory(int nodes, boolean endless) {
        terms = new double[nodes];
        this.endless = endless;
    }

    /** Adds up the welfare without these seats from now on. */
    void leaveOut(BitSet seats) {
        if (!seats.equals(leftOut)) {
            leftOut.clear();
            leftOut.or(seats);
            Arrays.fill(terms, 0);
            round = -1;
            latest = null;
        }
    }

    /** Returns how many nodes the welfare is of. */
    int counted() {
        return terms.length - leftOut.cardinality();
    }

    /** Takes a sample. A round counts only once every node has reported it, since only then is the sum a welfare. */
    void add(int seat, Sample sample, long nanos) {
        if (sample.round() < 0 || leftOut.get(seat)) {
            return;
        }
        if (sample.round() != round || heard.get(seat)) {
            round = sample.round();
            heard.clear();
            missing = counted();
        }
        heard.set(seat);
        terms[seat] = sample.weight() * sample.utility();
        if (--missing == 0) {
            double welfare = Arrays.stream(terms).sum();
            latest = welfare;
            if (endless) {
                follow((nanos - beganNanos) / 1_000_000_000, welfare);
            } else {
                complete(welfare);
            }
        }
    }

    @Nullable
    Double latest() {
        return latest;
    }

    /** Hands over, once each, the thinned samples of the rounds that stand. */
    void drain(long standing, BiConsumer<Long, Double> record) {
        Map<Long, Double> due = endless ? unrecorded : unrecorded.headMap(standing);
        due.forEach(record);
        due.clear();
    }

    /** Returns a row for each span: its first round or second, and the least, mean and greatest welfare in it. */
    JsonArray json() {
        JsonArray rows = new JsonArray();
        spans.forEach((first, span) -> {
            JsonArray row = new JsonArray();
            row.add(first);
            row.add(span.getMin());
            row.add(span.getAverage());
            row.add(span.getMax());
            rows.add(row);
        });
        return rows;
    }

    private void complete(double welfare) {
        if (round <= lastComplete) {
            // These rounds were taken back and are being played again.
            unrecorded.tailMap(round).clear();
            spans.tailMap(round).clear();
            recordFrom = Math.min(recordFrom, round);
        }
        lastComplete = round;
        if (round >= recordFrom) {
            unrecorded.put(round, welfare);
            recordFrom = round + 1 + round / THINNING;
        }
        plot(round, welfare);
    }

    private void follow(long second, double welfare) {
        plot(second, welfare);
        sinceRecord.accept(welfare);
        if (second >= recordAt) {
            unrecorded.put(round, sinceRecord.getAverage());
            sinceRecord = new DoubleSummaryStatistics();
            recordAt = second + SECONDS_PER_RECORD;
        }
    }

    private void plot(long at, double welfare) {
        span(spans, at).accept(welfare);
        if (endless) {
            spans.headMap(at - (MAX_SPANS - 1) * WIDEST).clear();
        }
        while (spans.size() > MAX_SPANS) {
            width *= 2;
            NavigableMap<Long, DoubleSummaryStatistics> wider = new TreeMap<>();
            spans.forEach((first, span) -> span(wider, first).combine(span));
            spans = wider;
        }
    }

    private DoubleSummaryStatistics span(Map<Long, DoubleSummaryStatistics> all, long at) {
        return all.computeIfAbsent(at - at % width, first -> new DoubleSummaryStatistics());
    }
}
