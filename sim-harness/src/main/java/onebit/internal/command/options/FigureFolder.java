package onebit.internal.command.options;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.sim.chart.Folder;

/** The folder of an {@code --out} option. */
public final class FigureFolder {
    private FigureFolder() {}

    /** Opens it before the work, and refuses it if a figure of one of these names could not replace what is there. */
    public static Folder open(Path path, String... figures) {
        for (String figure : figures) {
            for (String ending : List.of(".csv", ".svg", ".png")) {
                Path file = path.resolve(figure + ending);
                if (Files.isDirectory(file) || (Files.exists(file) && !Files.isWritable(file))) {
                    throw new BadInputException("--out: " + Printable.of(file.toString())
                            + " is in the way and cannot be replaced. Remove it, or name another folder.");
                }
            }
        }
        return Folder.open(path);
    }
}
