package onebit.sim.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import onebit.config.Quantities;
import onebit.sim.Cli;
import onebit.sim.chart.Drawing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FiguresTest {
    private static final int GAMES = 1000;

    /** The reference figures come from an independent model in NumPy, over 20,000 games. */
    private static final double[][] SUCCESS = {
        {0.177, 0.615}, {0.365, 0.652}, {0.486, 0.672}, {0.583, 0.884}, {0.764, 0.954}, {0.857, 0.994}
    };

    private static final Map<Integer, Double> MEAN_LIMIT_BY_BIN = Map.of(0, 0.011, 2, 0.060, 4, 0.115, 6, 0.17);

    @Test
    void theSuccessTableIsWithinFourStandardErrorsOfTheReference() {
        SuccessTable table = new SuccessTable(GAMES);

        for (int row = 0; row < SUCCESS.length; row++) {
            double[] found = {table.committed(row), table.mostEndorsed(row)};
            for (int column = 0; column < found.length; column++) {
                double share = SUCCESS[row][column];
                assertThat(found[column]).isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / GAMES)));
            }
        }
    }

    @Test
    void theMeanLimitsAreWithinFourStandardErrorsOfTheReferenceAndFarAboveTheBound() {
        List<LimitCurves.Bin> bins = new LimitCurves(GAMES).bins();

        MEAN_LIMIT_BY_BIN.forEach((number, mean) -> {
            LimitCurves.Bin bin = bins.get(number);
            assertThat(bin.mean()).isCloseTo(mean, within(4 * bin.error()));
            assertThat(Math.log10(bin.mean()))
                    .isGreaterThan(bin.leastExponent())
                    .isGreaterThan(bin.boundExponent() + 2);
        });
    }

    @Test
    void measuredRegretIsThatOfExploringAloneAndStaysUnderTheBound() {
        double lossOfARandomRound = 1.85 - (0.3 + 0.7 + 0.6 + 1.85) / 4;

        assertThat(new RegretCurve(50).points())
                .hasSize(11)
                .allSatisfy(point -> assertThat(point.regret())
                        .isCloseTo(lossOfARandomRound * (double) point.rounds(), within(4 * point.error()))
                        .isLessThan(point.bound()));
    }

    @Test
    void aSmallStudyWritesEachFigureInThreeFormatsAndItsNumbersRepeat(@TempDir Path out) throws IOException {
        Paper.write(Drawing.folder(out), 100, step -> {});

        for (String figure : List.of("figure-1", "figure-2", "regret", "race")) {
            for (String format : List.of(".svg", ".png", ".csv")) {
                assertThat(out.resolve(figure + format)).isNotEmptyFile();
            }
        }
        assertThat(Files.readAllLines(out.resolve("race.csv"))).anyMatch(row -> row.startsWith("race,10000,,10,1,"));
        assertThat(Files.readAllLines(out.resolve("success.csv")).get(1))
                .startsWith("1000000,0.1,100," + Quantities.number(new SuccessTable(100).committed(0)) + ",");
    }

    @Test
    void theCommandRefusesAFileForAFolderBeforeAnyWork(@TempDir Path out) throws IOException {
        Drawing.folder(out);
        Cli run = Cli.run("paper", "--out", Files.createFile(out.resolve("taken")));

        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err().lines()).singleElement().asString().contains("is a file");
    }
}
