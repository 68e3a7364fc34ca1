package onebit.sim.game;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import onebit.config.BadInputException;
import onebit.config.Printable;
import onebit.config.Section;
import onebit.config.TextFile;
import onebit.internal.config.CodePages;
import onebit.internal.config.Workbook;
import org.tinylog.Logger;

/** The one game in a file, read by the reader that the file's ending and its model name. */
record GameFile(Game game) implements GameSource {
    private static final Map<String, Function<Section, Game>> MODELS = new TreeMap<>(
            Map.of("lighting", LightingFile::read, "channels", ChannelsFile::read, "command", GameFile::refuseProgram));

    static Game read(String argument) {
        Path file;
        try {
            file = Path.of(argument);
        } catch (InvalidPathException e) {
            throw new BadInputException(Printable.quoted(argument) + " is not a path: " + e.getReason() + ".", e);
        }
        String ending = argument.substring(argument.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        return switch (ending) {
            case "nfg" -> gambit(file);
            case "csv", "tsv" -> CsvTable.read(file, TextFile.read(file, GameLimits.FILE_BYTES), PayoffTable::read);
            case "toml" -> model(Section.read(file));
            default ->
                throw new BadInputException(
                        Printable.of(argument) + ": "
                                + Workbook.named(ending)
                                        .orElse(
                                                "not a kind of game. Give a .nfg, .csv or .toml file, or random:NxM as in random:4x2."));
        };
    }

    private static Game gambit(Path file) {
        String text = TextFile.read(file, GameLimits.FILE_BYTES);
        Game game = NfgParser.parse(file, text);
        CodePages.warning(file, text).ifPresent(warning -> Logger.warn("{}", warning));
        return game;
    }

    private static Game model(Section top) {
        top.requireVersion(1);
        if (!top.has("model")) {
            throw top.error(
                    "model", "'model' is missing. A game needs one of: " + String.join(", ", MODELS.keySet()) + ".");
        }
        return Objects.requireNonNull(MODELS.get(top.choice("model", MODELS.keySet())))
                .apply(top);
    }

    private static Game refuseProgram(Section top) {
        throw top.error(
                "model", "a world that is a program has no table of payoffs. Give it to sim, hil, plan or compare.");
    }

    @Override
    public Game game(long seed) {
        return game;
    }

    @Override
    public boolean varies() {
        return false;
    }

    @Override
    public int[] shape() {
        return game.shape();
    }
}
