package onebit.internal.config;

import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.Set;

/** Tells a spreadsheet in its program's own format, by its name or by its bytes. */
public final class Workbook {
    private static final String CURE = " Open it, and save the sheet as CSV.";
    private static final Set<String> ENDINGS = Set.of("xlsx", "xlsm", "xlsb", "xls", "ods", "fods", "numbers");
    private static final String ZIP = "PK\3\4";
    private static final String COMPOUND_FILE = "\320\317\21\340";

    private Workbook() {}

    /** Returns the refusal of a file with this ending, in lower case and without its dot, if that is a workbook's. */
    public static Optional<String> named(String ending) {
        return ENDINGS.contains(ending)
                ? Optional.of("this is a spreadsheet's workbook (." + ending + "), which onebit does not read." + CURE)
                : Optional.empty();
    }

    /** Returns the refusal of these bytes, if they are a workbook's. */
    public static Optional<String> in(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, ZIP.length()), StandardCharsets.ISO_8859_1);
        if (start.equals(COMPOUND_FILE)) {
            return refusal("an Excel workbook (.xls) or another Office file");
        }
        // A zip file holds the names of its parts uncompressed.
        String parts = start.equals(ZIP) ? new String(bytes, StandardCharsets.ISO_8859_1) : "";
        if (parts.contains("xl/workbook") || parts.contains("xl/worksheets")) {
            return refusal("an Excel workbook (.xlsx)");
        }
        return parts.contains("opendocument.spreadsheet")
                ? refusal("an OpenDocument workbook (.ods)")
                : Optional.empty();
    }

    private static Optional<String> refusal(String what) {
        return Optional.of("this is " + what + ", not text, and renaming it does not change that." + CURE);
    }
}
