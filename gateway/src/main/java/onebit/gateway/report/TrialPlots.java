package onebit.gateway.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import onebit.internal.watch.AnswerWelfare;
import onebit.internal.watch.Valuation;
import org.jspecify.annotations.Nullable;

/** The plots of one trial: its welfare, if the nodes told it, its bits and its pace. */
final class TrialPlots {
    private static final int WELFARE_POINTS = 60;

    private TrialPlots() {}

    static List<SvgPlot> of(TrialReport trial) {
        if (!trial.timedWelfare.isEmpty()) {
            return List.of(latestWelfare(trial.timedWelfare));
        }
        if (trial.spans.isEmpty()) {
            return List.of();
        }
        List<Double> rounds = column(trial, span -> (double) span.last);
        SvgPlot bits = SvgPlot.of(
                "Bits",
                "round",
                "per cent",
                true,
                new SvgPlot.Series(
                        "bits that were 1",
                        "first",
                        rounds,
                        column(trial, span -> 100.0 * span.ones / span.rounds / trial.ones.length)),
                new SvgPlot.Series(
                        "unanimous rounds",
                        "second",
                        rounds,
                        column(trial, span -> 100.0 * span.unanimous / span.rounds)));
        boolean hours = TrialReport.seconds(trial.record) > 7200;
        SvgPlot pace = SvgPlot.of(
                "Rounds over time",
                hours ? "hours" : "seconds",
                "rounds",
                true,
                new SvgPlot.Series(
                        "rounds",
                        "first",
                        column(trial, span -> span.seconds / (hours ? 3600 : 1)),
                        column(trial, span -> span.last + 1.0)));
        return Stream.concat(welfare(trial).stream(), Stream.of(bits, pace)).toList();
    }

    /** Only the latest samples are kept, so the time is counted from the first of them. */
    private static SvgPlot latestWelfare(List<TrialReport.TimedWelfare> samples) {
        double from = samples.get(0).seconds();
        return SvgPlot.of(
                "Welfare, probes included",
                "hours from " + ReportPage.clock(from) + " of running time",
                "welfare",
                false,
                new SvgPlot.Series(
                        "mean",
                        "first",
                        samples.stream()
                                .map(sample -> (sample.seconds() - from) / 3600)
                                .toList(),
                        samples.stream().map(TrialReport.TimedWelfare::welfare).toList()));
    }

    private static Optional<SvgPlot> welfare(TrialReport trial) {
        if (trial.welfare.isEmpty()) {
            return Optional.empty();
        }
        long width = 1 + trial.welfare.lastKey() / WELFARE_POINTS;
        Map<Long, DoubleSummaryStatistics> spans = trial.welfare.entrySet().stream()
                .collect(Collectors.groupingBy(
                        sample -> sample.getKey() / width * width,
                        TreeMap::new,
                        Collectors.summarizingDouble(Map.Entry::getValue)));
        List<Double> rounds = spans.keySet().stream().map(Long::doubleValue).toList();
        List<Double> mean =
                spans.values().stream().map(DoubleSummaryStatistics::getAverage).toList();
        List<Double> best = new ArrayList<>();
        double highest = Double.NEGATIVE_INFINITY;
        for (DoubleSummaryStatistics span : spans.values()) {
            highest = Math.max(highest, span.getMax());
            best.add(highest);
        }
        List<SvgPlot.Series> lines = new ArrayList<>(List.of(
                new SvgPlot.Series("mean", "first", rounds, mean),
                new SvgPlot.Series("highest so far", "second", rounds, best)));
        AnswerWelfare figures = trial.answerWelfare();
        List<Double> ends = List.of(0.0, Math.max(1, rounds.get(rounds.size() - 1)));
        level("answer", "answer", figures.answer(), ends).ifPresent(lines::add);
        level("safe setting", "safe", figures.safe(), ends).ifPresent(lines::add);
        return Optional.of(SvgPlot.of(
                "Welfare of the settings tried", "round", "welfare", false, lines.toArray(SvgPlot.Series[]::new)));
    }

    private static Optional<SvgPlot.Series> level(
            String label, String style, @Nullable Valuation figure, List<Double> ends) {
        return Optional.ofNullable(figure)
                .map(known -> new SvgPlot.Series(label, style, ends, List.of(known.welfare(), known.welfare())));
    }

    private static List<Double> column(TrialReport trial, Function<TrialReport.Span, Double> value) {
        return trial.spans.stream().map(value).toList();
    }
}
