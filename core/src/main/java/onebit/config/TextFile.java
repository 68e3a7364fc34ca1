package onebit.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import onebit.internal.config.Workbook;

/** Reads a text file as editors and spreadsheets save it. */
public final class TextFile {
    private static final char REPLACEMENT = 0xFFFD;

    private TextFile() {}

    /**
     * Returns the text with {@code \n} line ends and no byte-order mark. It takes UTF-8, UTF-16, UTF-32 and, failing those,
     * Windows-1252.
     *
     * @throws BadInputException if the file cannot be read, is not text, or has more than {@code maxBytes}
     */
    public static String read(Path file, int maxBytes) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > maxBytes) {
                throw tooLarge(file, maxBytes);
            }
            // A pipe reports no size, so the read is bounded as well.
            bytes = in.readNBytes(maxBytes + 1);
        } catch (IOException e) {
            throw new BadInputException(file + ": cannot be read: " + reason(e) + ".", e);
        }
        if (bytes.length > maxBytes) {
            throw tooLarge(file, maxBytes);
        }
        Optional<String> workbook = Workbook.in(bytes);
        if (workbook.isPresent()) {
            throw new BadInputException(file + ": " + workbook.get());
        }
        String text = decode(file, bytes);
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(file + ": this is not a text file. Save it as UTF-8 text.");
        }
        return (text.startsWith("\uFEFF") ? text.substring(1) : text)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** Returns why a file operation failed, in words and without the path. */
    public static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        String reason = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
        return reason == null ? e.getClass().getSimpleName() : reason.toLowerCase(Locale.ROOT);
    }

    private static BadInputException tooLarge(Path file, int maxBytes) {
        String limit = maxBytes >= 1 << 20 ? (maxBytes >> 20) + " MiB" : maxBytes + " bytes";
        return new BadInputException(file + ": the file is larger than the limit of " + limit + ".");
    }

    private static String decode(Path file, byte[] bytes) {
        int mark = bytes.length >= 4 ? ByteBuffer.wrap(bytes).getInt() : 0;
        if (mark == 0xFFFE0000 || mark == 0x0000FEFF) {
            return new String(bytes, Charset.forName("UTF-32"));
        }
        if (bytes.length >= 2) {
            int first = bytes[0] & 0xFF;
            int second = bytes[1] & 0xFF;
            if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
            if ((first == 0xFE && second == 0xFF) || (first == 0 && second != 0)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            refuseDamagedUtf8(file, bytes);
            return westernCodePage(bytes);
        }
    }

    // Read as a code page, every sound UTF-8 letter would turn into two or three wrong ones.
    private static void refuseDamagedUtf8(Path file, byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        long damaged = text.chars().filter(c -> c == REPLACEMENT).count();
        long sound = text.chars().filter(c -> c > 0x7F).count() - damaged;
        if (sound > 2 * damaged || text.startsWith("\uFEFF")) {
            throw BadInputException.at(
                    file,
                    text.substring(0, text.indexOf(REPLACEMENT) + 1).lines().count(),
                    "this line has a byte that is not UTF-8, unlike the rest of the file. Type its accents again.");
        }
    }

    // Five bytes have no letter in Windows-1252. They keep their values, so names in other code pages stay distinct.
    private static String westernCodePage(byte[] bytes) {
        char[] text = new String(bytes, Charset.forName("windows-1252")).toCharArray();
        for (int i = 0; i < text.length; i++) {
            if (text[i] == REPLACEMENT) {
                text[i] = (char) (bytes[i] & 0xFF);
            }
        }
        return new String(text);
    }
}
