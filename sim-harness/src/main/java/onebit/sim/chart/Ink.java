package onebit.sim.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Colours from Okabe and Ito's palette, which colour-blind readers can tell apart. Each has its own marker too. */
public enum Ink {
    BLUE(0x0072B2),
    ORANGE(0xE69F00),
    GREEN(0x009E73),
    VERMILION(0xD55E00),
    PURPLE(0xCC79A7),
    BLACK(0x000000);

    private final int rgb;

    Ink(int rgb) {
        this.rgb = rgb;
    }

    Color colour() {
        return new Color(rgb);
    }

    Marker marker() {
        return switch (this) {
            case BLUE, BLACK -> SeriesMarkers.CIRCLE;
            case ORANGE -> SeriesMarkers.SQUARE;
            case GREEN -> SeriesMarkers.TRIANGLE_UP;
            case VERMILION -> SeriesMarkers.DIAMOND;
            case PURPLE -> SeriesMarkers.TRIANGLE_DOWN;
        };
    }

    /** How a line is drawn. Only {@link #SOLID} has markers. */
    public enum Dash {
        SOLID,
        DASHED,
        DOTTED,
        /** Unbroken, without markers. */
        PLAIN;

        BasicStroke stroke() {
            float[] pattern = switch (this) {
                case SOLID, PLAIN -> null;
                case DASHED -> new float[] {7, 4};
                case DOTTED -> new float[] {2, 3};
            };
            return new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, pattern, 0);
        }
    }
}
