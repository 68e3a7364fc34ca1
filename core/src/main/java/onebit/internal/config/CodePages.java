package onebit.internal.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import onebit.config.Printable;

/** Notices text that was read as Windows-1252 and is in another code page, by words that no Western language would spell. */
public final class CodePages {
    private static final int SAMPLE_CHARS = 1 << 20;

    /** What Windows-1252 has beyond ASCII, less the spaces, dashes and apostrophe that stand between words. */
    private static final String HIGH = "\\x80-\\x9F\\xA1-\\xFF€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘“”•˜™š›œžŸ";

    private static final Pattern WORD = Pattern.compile("[A-Za-z" + HIGH + "]++");

    /** A letter that Windows-1252 lacks shows that the file was in Unicode. */
    private static final Pattern BEYOND = Pattern.compile("[\\p{L}&&[^A-Za-z" + HIGH + "]]");

    /** The letters beyond ASCII of German, the Nordic languages, Icelandic, French, Spanish, Portuguese, and so on. */
    private static final List<String> ALPHABETS = List.of(
            "äöüßé",
            "åäöüéšž",
            "æøåéèêóòô",
            "áéíóúýþæðöø",
            "àâæçéèêëîïôœùûüÿ",
            "áéíóúñü",
            "áàâãçéêíóôõúü",
            "àèéìíîòóùú",
            "àçèéíïòóúü",
            "áäéèëíïóöúü",
            "äöõüšž");

    /** Words without a letter of ASCII that are Western all the same. */
    private static final Pattern WESTERN_ALONE = Pattern.compile("[äöüßåæøé]+|çà|[áéíóúýæö]?[þð][áéíóúýæöð]{0,2}|.");

    private static final Pattern GARBLED = Pattern.compile(String.join(
            "|",
            // Bytes that have no letter, and signs where Polish, DOS and the old Mac have letters.
            "[\\x80-\\x9F]",
            "\\p{L}{2}[³¹£¥¿¾¼¯±„‚”‡†ˆ‰]\\p{Ll}|[³¹£¥¾¼¯]\\p{Ll}{3}|\\p{Ll}[¿„‚”‡†ˆ‰]\\p{Ll}|^£\\p{Ll}",
            "\\p{Ll}Ÿ|Ÿ\\p{Ll}",
            // UTF-8 that an earlier program has read as a code page.
            "[ÂÃÐÑ][\\xA1-\\xA9\\xAC-\\xB1\\xB3-\\xB9\\xBC-\\xBF]",
            // Scripts with two bytes to a character.
            "[" + HIGH + "]{4}(?<=[¡-¿×÷].{0,3})(?<=[À-ÿ].{0,3})(?<![«»¡¿].{0,3})",
            "^[¡-¿]{4,}$",
            "ƒ.ƒ"));

    private CodePages() {}

    /** Returns the warning for the first such word in a game, whose names only label its numbers. */
    public static Optional<String> warning(Path file, String text) {
        return warning(file, text, "The numbers are not affected.");
    }

    /** Returns the warning for the first such word, with a sentence on what follows from it. */
    public static Optional<String> warning(Path file, String text, String consequence) {
        String sample = text.substring(0, Math.min(text.length(), SAMPLE_CHARS));
        if (BEYOND.matcher(sample).find()) {
            return Optional.empty();
        }
        Matcher word = WORD.matcher(sample);
        Boolean unicode = null;
        while (word.find()) {
            boolean garbled = garbled(word.group());
            if (!garbled && unicode == null && mixesAlphabets(word.group())) {
                unicode = holdsInUnicode(file, word.group());
            }
            if (garbled || Boolean.FALSE.equals(unicode)) {
                long line = 1
                        + text.chars()
                                .limit(word.start())
                                .filter(c -> c == '\n')
                                .count();
                return Optional.of(file + ":" + line + ": " + Printable.quoted(word.group())
                        + " looks like a name in another code page than Windows-1252. " + consequence
                        + " To get the names right, save the file as UTF-8 in the program that wrote it.");
            }
        }
        return Optional.empty();
    }

    private static boolean garbled(String word) {
        if (word.chars().allMatch(c -> c < 0x80)) {
            return false;
        }
        String accented = accented(word);
        return GARBLED.matcher(word).find()
                || (!accented.isEmpty()
                        && word.chars().noneMatch(c -> c < 0x80)
                        && !WESTERN_ALONE.matcher(accented).matches());
    }

    private static boolean mixesAlphabets(String word) {
        if (word.chars().allMatch(c -> c < 0x80) || word.chars().noneMatch(c -> c < 0x80)) {
            return false;
        }
        String accented = accented(word);
        return ALPHABETS.stream().noneMatch(alphabet -> accented.chars().allMatch(c -> alphabet.indexOf(c) >= 0));
    }

    private static String accented(String word) {
        return word.toLowerCase(Locale.ROOT).replaceAll("[^ß-öø-ÿšžœ]", "");
    }

    /** A name such as Tomáš fits no Western alphabet, and is right all the same in a file that is in Unicode. */
    private static boolean holdsInUnicode(Path file, String word) {
        // A pipe cannot be read twice.
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(4 * SAMPLE_CHARS), StandardCharsets.UTF_8);
            return start.contains(word) || start.indexOf('\0') >= 0;
        } catch (IOException gone) {
            return false;
        }
    }
}
