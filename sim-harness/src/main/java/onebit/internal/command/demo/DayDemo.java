package onebit.internal.command.demo;

import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import onebit.cli.Commands;
import onebit.config.Printable;
import onebit.internal.command.demo.CloudyOffice.Showing;
import onebit.internal.command.options.FigureFolder;
import onebit.internal.text.NumberWords;
import onebit.internal.text.TextTable;
import onebit.sim.chart.Axis;
import onebit.sim.chart.Figure;
import onebit.sim.chart.Folder;
import onebit.sim.chart.Ink;
import onebit.sim.chart.Panel;
import onebit.sim.chart.Sheet;
import org.jspecify.annotations.Nullable;

/** {@code onebit demo --day}: prints and draws the {@link CloudyOffice}'s day. */
final class DayDemo {
    private static final int MOMENTS_A_MINUTE = 60 / CloudyOffice.MOMENT_SECONDS;

    /** The picture shows means over this many minutes. */
    private static final int MINUTES = 10;

    private static final int PANEL_HEIGHT = 215;

    private DayDemo() {}

    static void run(long seed, boolean json, @Nullable Path figures, PrintWriter out, PrintWriter err) {
        Folder folder = figures == null ? null : FigureFolder.open(figures, "day");
        err.println("Eight lamps light each other's desks through ten simulated hours of sun and cloud.");
        CloudyOffice office = new CloudyOffice(seed);
        List<Showing> showings = List.of(office.track(), office.selfish(), office.best());
        if (json) {
            showings.forEach(showing -> out.println(Commands.json(json(showing))));
        } else {
            print(showings, out);
        }
        if (folder == null) {
            err.println("Add --out DIR for a picture of the day.");
        } else {
            draw(office.daylightAtWindow(), showings, folder);
            folder.written().forEach(file -> err.println("Wrote " + Printable.of(file.toString())));
        }
    }

    private static JsonObject json(Showing showing) {
        JsonObject object = new JsonObject();
        object.addProperty("name", showing.name());
        object.addProperty("mean_welfare", showing.meanWelfare());
        object.addProperty("under_threshold", showing.shareUnder());
        object.addProperty("moves", showing.moves());
        return object;
    }

    private static void print(List<Showing> showings, PrintWriter out) {
        TextTable table = new TextTable("", "mean welfare", "a desk under its threshold", "moves a lamp and hour");
        for (Showing showing : showings) {
            table.add(
                    showing.name(),
                    String.format(Locale.ROOT, "%.2f", showing.meanWelfare()),
                    NumberWords.percent(showing.shareUnder()) + " of the time",
                    String.format(Locale.ROOT, "%.1f", showing.movesPerLampAndHour()));
        }
        table.print(out);
        out.println("The figures include the first minutes, in which track calibrates.");
    }

    private static void draw(List<Double> daylight, List<Showing> showings, Folder folder) {
        Axis time =
                Axis.linear("hour of the day", CloudyOffice.START_HOUR, CloudyOffice.START_HOUR + CloudyOffice.HOURS);
        double[] lux = means(daylight, 1);
        double[] hours = hours(MINUTES);
        List<double[]> welfare = showings.stream()
                .map(showing -> means(showing.welfare(), MINUTES))
                .toList();
        double least = welfare.stream().flatMapToDouble(Arrays::stream).min().orElseThrow();
        double most = welfare.stream().flatMapToDouble(Arrays::stream).max().orElseThrow();
        Panel sky = new Panel(
                        "Daylight at the window",
                        time,
                        Axis.linear("lx", 0, Arrays.stream(lux).max().orElseThrow()))
                .line("mean of each minute", Ink.BLACK, Ink.Dash.PLAIN, hours(1), lux);
        Panel good = new Panel("Welfare", time, Axis.linear("", least, most));
        Panel bad = new Panel("Time with a desk under its threshold", time, Axis.shares(""));
        Sheet sheet = new Sheet(List.of("name", "hour", "welfare", "under_threshold"));
        List<Ink> inks = List.of(Ink.BLUE, Ink.VERMILION, Ink.BLACK);
        for (int index = 0; index < showings.size(); index++) {
            Showing showing = showings.get(index);
            double[] under = means(showing.under(), MINUTES);
            Ink.Dash dash = index == showings.size() - 1 ? Ink.Dash.DOTTED : Ink.Dash.PLAIN;
            good.line(showing.name(), inks.get(index), dash, hours, welfare.get(index));
            bad.line(showing.name(), inks.get(index), dash, hours, under);
            for (int point = 0; point < hours.length; point++) {
                sheet.add(showing.name(), hours[point], welfare.get(index)[point], under[point]);
            }
        }
        String heading = "Eight simulated lamps through a day with clouds. The lower panels show means over " + MINUTES
                + " minutes.";
        folder.write("day", sheet, new Figure(heading, 1, PANEL_HEIGHT, List.of(sky, good, bad)));
    }

    private static double[] hours(int minutes) {
        return IntStream.range(0, CloudyOffice.HOURS * 60 / minutes)
                .mapToDouble(point -> CloudyOffice.START_HOUR + (point + 0.5) * minutes / 60)
                .toArray();
    }

    private static double[] means(List<Double> moments, int minutes) {
        int span = minutes * MOMENTS_A_MINUTE;
        return IntStream.range(0, moments.size() / span)
                .mapToDouble(point -> CloudyOffice.mean(moments.subList(point * span, (point + 1) * span)))
                .toArray();
    }
}
