package onebit.gateway.report;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import onebit.internal.csv.FormulaGuard;
import onebit.protocol.Message;
import onebit.protocol.NodeId;

/** The CSV exports. */
final class CsvExports {
    private CsvExports() {}

    /** Counts up the journal, and writes a row for each round that stands, with a column for each node of any trial. */
    static void rounds(JournalScan scan, Writer out) throws IOException {
        List<NodeId> columns = scan.trials().stream()
                .flatMap(trial -> trial.nodes().stream())
                .distinct()
                .toList();
        Map<TrialReport, int[]> seats = new HashMap<>();
        out.write("trial,round,seconds,ones,welfare");
        for (NodeId id : columns) {
            out.write(",bit_" + id);
        }
        out.write("\r\n");
        // Numbers and ids need no quoting and begin no formula, and there may be millions of rows.
        StringBuilder row = new StringBuilder();
        scan.tally((trial, round, seconds, bits) -> {
            Double welfare = trial.welfare.get(round);
            row.setLength(0);
            row.append(trial.number).append(',').append(round).append(',');
            row.append(BigDecimal.valueOf(Math.round(seconds * 1000), 3)).append(',');
            row.append(bits.cardinality()).append(',').append(welfare == null ? "" : welfare);
            for (int seat : seats.computeIfAbsent(
                    trial,
                    unused -> columns.stream().mapToInt(trial.nodes()::indexOf).toArray())) {
                row.append(seat < 0 ? "," : bits.get(seat) ? ",1" : ",0");
            }
            out.append(row).append("\r\n");
        });
    }

    static void nodes(List<TrialReport> trials, Writer out) throws IOException {
        out.write("trial,node,rounds,ones,action,name\r\n");
        for (TrialReport trial : trials) {
            for (int seat = 0; seat < trial.ones.length; seat++) {
                Optional<Message.Done> done = trial.committed(seat);
                out.write(String.format(
                        Locale.ROOT,
                        "%d,%s,%d,%s,%s,%s\r\n",
                        trial.number,
                        text(trial.nodes().get(seat).name()),
                        trial.record.rounds(),
                        trial.tracks() ? "" : trial.ones[seat],
                        done.map(one -> String.valueOf(one.action())).orElse(Objects.toString(trial.agreed(seat), "")),
                        trial.name(seat).map(CsvExports::text).orElse("")));
            }
        }
    }

    private static String text(String cell) {
        return "\"" + FormulaGuard.text(cell).replace("\"", "\"\"") + "\"";
    }
}
