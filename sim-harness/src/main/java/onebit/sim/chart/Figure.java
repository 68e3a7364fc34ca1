package onebit.sim.chart;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;

/**
 * Panels in a grid, under a heading.
 *
 * @param heading what all panels show, on one line
 * @param columns how many panels stand side by side
 * @param panelHeight each panel's height in pixels
 * @param panels the panels, row by row
 */
public record Figure(String heading, int columns, int panelHeight, List<Panel> panels) {
    private static final int WIDTH = 960;
    private static final int HEADING_HEIGHT = 36;
    private static final int MARGIN = 14;

    /** Enough dots to the pixel for a dense screen. */
    private static final double DENSITY = 1.25;

    byte[] png() throws IOException {
        BufferedImage image =
                new BufferedImage((int) (WIDTH * DENSITY), (int) (height() * DENSITY), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.scale(DENSITY, DENSITY);
        paint(graphics);
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.write(image, "png", bytes);
        return bytes.toByteArray();
    }

    /** All text is in outlines, so the file looks the same without our fonts, and users' text cannot become markup. */
    byte[] svg() throws IOException {
        VectorGraphics2D graphics = new VectorGraphics2D();
        paint(graphics);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new SVGProcessor()
                .getDocument(graphics.getCommands(), new PageSize(WIDTH, height()))
                .writeTo(bytes);
        return bytes.toByteArray();
    }

    static Shape outline(String text) {
        return new TextLayout(text, Panel.font(Font.PLAIN, 15), new FontRenderContext(null, true, true))
                .getOutline(null);
    }

    private int height() {
        return HEADING_HEIGHT + panelHeight * ((panels.size() + columns - 1) / columns);
    }

    private void paint(Graphics2D graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, WIDTH, height());
        Shape text = outline(heading);
        double shrink = Math.min(1, (WIDTH - 2 * MARGIN) / text.getBounds2D().getMaxX());
        graphics.setColor(Color.BLACK);
        graphics.fill(new AffineTransform(shrink, 0, 0, shrink, MARGIN, HEADING_HEIGHT - MARGIN)
                .createTransformedShape(text));
        int panelWidth = (WIDTH - MARGIN) / columns;
        for (int number = 0; number < panels.size(); number++) {
            Graphics2D part = (Graphics2D) graphics.create();
            part.translate(number % columns * panelWidth, HEADING_HEIGHT + number / columns * panelHeight);
            panels.get(number).paint(part, panelWidth, panelHeight);
            part.dispose();
        }
    }
}
