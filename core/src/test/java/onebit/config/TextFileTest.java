package onebit.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
    private static final String TEXT = "küche = 5 €\nflur = 2\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16LE,false",
        "UTF-16BE,true",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void everyEncodingGivesTheSameText(String encoding, boolean marked) throws IOException {
        assertThat(read(((marked ? "\uFEFF" : "") + TEXT).getBytes(Charset.forName(encoding))))
                .isEqualTo(TEXT);
    }

    @Test
    void everyKindOfLineEndBecomesALineFeed() throws IOException {
        assertThat(read("a\r\nb\rc\n".getBytes(StandardCharsets.UTF_8))).isEqualTo("a\nb\nc\n");
    }

    @Test
    void bytesThatTheCodePageLacksStayDistinct() throws IOException {
        assertThat(read(new byte[] {(byte) 0x81, (byte) 0x8D, (byte) 0x8F, (byte) 0x90, (byte) 0x9D})
                        .chars()
                        .distinct())
                .hasSize(5);
    }

    @Test
    void aStrayByteInUtf8IsRefusedAtItsLine() {
        byte[] bytes = "küche\ntür\n?büro\n".getBytes(StandardCharsets.UTF_8);
        bytes[12] = (byte) 0xE9;
        assertThatThrownBy(() -> read(bytes))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("file:3: this line has a byte");
    }

    @Test
    void aBinaryFileIsRefused() {
        assertThatThrownBy(() -> read(new byte[] {'P', 'K', 3, 4, 0, 0})).hasMessageContaining("not a text file");
    }

    @Test
    void theLimitOnSizeIsExact() throws IOException {
        assertThat(read("x".repeat(200).getBytes(StandardCharsets.UTF_8))).hasSize(200);
        assertThatThrownBy(() -> read("x".repeat(201).getBytes(StandardCharsets.UTF_8)))
                .hasMessageContaining("limit of 200 bytes");
    }

    @Test
    void aMissingFileAndAFolderAreBadInput() {
        assertThatThrownBy(() -> TextFile.read(folder.resolve("none"), 200))
                .isInstanceOf(BadInputException.class)
                .hasMessageEndingWith("none: cannot be read: no such file or folder.");
        assertThatThrownBy(() -> TextFile.read(folder, 1 << 20))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("cannot be read");
    }

    private String read(byte[] bytes) throws IOException {
        return TextFile.read(Files.write(folder.resolve("file"), bytes), 200);
    }
}
