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

/** Reads a text file as editors and spreadsheets save it. */
public final class TextFile {
    private TextFile() {}

    /**
     * Returns the text with {@code \n} line ends and no byte-order mark. It takes UTF-8, UTF-16 and, failing those,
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
        String text = decode(bytes);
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

    private static String decode(byte[] bytes) {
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
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
