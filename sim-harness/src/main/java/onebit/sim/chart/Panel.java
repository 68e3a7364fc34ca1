package onebit.sim.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.Arrays;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One pair of axes with its lines. The legend stands beside the plot, where it hides nothing. */
public final class Panel {
    private static final Color GRID = new Color(0xE0E0E0);

    private final XYChart chart = new XYChart(1, 1);
    private final Axis across;
    private final Axis up;

    public Panel(String title, Axis x, Axis y) {
        across = x;
        up = y;
        chart.setTitle(title);
        chart.setXAxisTitle(x.title);
        chart.setYAxisTitle(y.title);
        XYStyler style = chart.getStyler();
        style.setChartBackgroundColor(Color.WHITE);
        style.setChartPadding(18);
        style.setChartTitleFont(font(Font.BOLD, 15));
        style.setAxisTitleFont(font(Font.PLAIN, 14));
        style.setAxisTickLabelsFont(font(Font.PLAIN, 13));
        style.setLegendFont(font(Font.PLAIN, 13));
        style.setLegendVisible(false);
        style.setLegendPosition(Styler.LegendPosition.OutsideE);
        style.setLegendBorderColor(Color.WHITE);
        style.setLegendSeriesLineLength(32);
        style.setPlotGridLinesColor(GRID);
        style.setPlotGridLinesStroke(new BasicStroke(1));
        style.setPlotContentSize(0.94);
        style.setMarkerSize(7);
        style.setXAxisMin(x.from);
        style.setXAxisMax(x.to);
        style.setYAxisMin(y.from);
        style.setYAxisMax(y.to);
        style.setXAxisTickMarkSpacingHint(x.tickPixels);
        style.setYAxisTickMarkSpacingHint(y.tickPixels);
        style.setxAxisTickLabelsFormattingFunction(x.label::apply);
        style.setyAxisTickLabelsFormattingFunction(y.label::apply);
        style.setYAxisTitleVisible(!y.title.isEmpty());
        style.setYAxisLabelAlignment(TextAlignment.Right);
    }

    static Font font(int style, int size) {
        return new Font(Font.SANS_SERIF, style, size);
    }

    /** Adds a line through at least one point, and its entry in the legend. */
    public Panel line(String name, Ink ink, Ink.Dash dash, double[] x, double[] y) {
        add(name, ink, dash, x, y).setMarker(dash == Ink.Dash.SOLID ? ink.marker() : SeriesMarkers.NONE);
        chart.getStyler().setLegendVisible(true);
        return this;
    }

    /** Adds a value with its interval to a row of an {@link Axis#rows} axis. */
    public Panel interval(int row, Ink ink, double low, double value, double high) {
        add("interval " + row, ink, Ink.Dash.SOLID, new double[] {low, high}, new double[] {row, row})
                .setMarker(SeriesMarkers.NONE);
        add("value " + row, ink, Ink.Dash.SOLID, new double[] {value}, new double[] {row})
                .setMarker(ink.marker());
        return this;
    }

    private XYSeries add(String name, Ink ink, Ink.Dash dash, double[] x, double[] y) {
        XYSeries series = chart.addSeries(
                name,
                Arrays.stream(x).map(across.place).toArray(),
                Arrays.stream(y).map(up.place).toArray());
        series.setLineColor(ink.colour());
        series.setMarkerColor(ink.colour());
        series.setLineStyle(dash.stroke());
        return series;
    }

    void paint(Graphics2D graphics, int width, int height) {
        chart.paint(graphics, width, height);
    }
}
