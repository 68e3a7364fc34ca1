package onebit.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebSocketTest {
    private final ByteArrayOutputStream sent = new ByteArrayOutputStream();

    private InputStream reading(String hex) {
        return new WebSocketFrames(new ByteArrayInputStream(HexFormat.of().parseHex(hex.replace(" ", ""))), sent)
                .input();
    }

    @Test
    void fragmentsAreJoinedAPingBetweenThemIsAnsweredAndSoIsAClose() throws IOException {
        InputStream in = reading("0202 0102  8901 2a  0000  807e0001 03  827f0000000000000001 04  8800");

        assertThat(in.readNBytes(4)).containsExactly(1, 2, 3, 4);
        assertThatThrownBy(in::read).isInstanceOf(EOFException.class);

        byte[] frames = sent.toByteArray();
        assertThat(frames).hasSize(7 + 8).startsWith(0x8a, 0x81);
        assertThat(frames[6] ^ frames[2]).isEqualTo(0x2a);
        assertThat(frames[7]).isEqualTo((byte) 0x88);
    }

    @Test
    void aFrameOfAnySizeIsReadAsItComes() throws IOException {
        assertThat(reading("827f7fffffffffffffff 07").read()).isEqualTo(7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"8101 41", "8281 0000000041", "c201 41", "827fffffffffffffffff", "897e0100"})
    void textMasksExtensionsAndImpossibleLengthsAreRefused(String frame) {
        assertThatThrownBy(reading(frame)::read).isInstanceOf(WrongServerException.class);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "HTTP/1.1 404 Not Found|Check the path",
                "HTTP/1.1 401 Unauthorized|wants a login",
                "HTTP/1.1 502 Bad Gateway|broker behind it",
                "HTTP/1.1 101 Switching Protocols|something other than a WebSocket",
                "-ERR unknown protocol|begin the url with mqtt://"
            })
    void theRequestNamesHostAndSubprotocolAndARefusalIsExplained(String answer, String advice) {
        InputStream in = new ByteArrayInputStream((answer + "\r\n\r\n").getBytes(StandardCharsets.US_ASCII));

        assertThatThrownBy(() -> WebSocketUpgrade.perform(ServerUrl.parse("ws://my_hub/a/b?k=1"), in, sent))
                .hasMessageContaining(advice);
        assertThat(sent.toString(StandardCharsets.US_ASCII))
                .startsWith("GET /a/b?k=1 HTTP/1.1\r\nHost: my_hub\r\n")
                .endsWith("Sec-WebSocket-Protocol: mqtt\r\n\r\n");
    }

    @Test
    void theProofOfAKeyIsThatOfTheStandardsExample() {
        assertThat(WebSocketUpgrade.accept("dGhlIHNhbXBsZSBub25jZQ==")).isEqualTo("s3pPLMBiTxaQ9kYGzzhZRbK+xOo=");
    }
}
