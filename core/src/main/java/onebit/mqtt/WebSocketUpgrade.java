package onebit.mqtt;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The HTTP request that opens a WebSocket for MQTT (RFC 6455, section 4), and the check of its answer. */
final class WebSocketUpgrade {
    private static final String KEY_SUFFIX = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
    private static final String STATUS_LINE = "HTTP/1.";
    private static final int MAX_HEAD_BYTES = 16 << 10;

    private WebSocketUpgrade() {}

    /** Leaves {@code in} at the first frame. */
    static void perform(ServerUrl url, InputStream in, OutputStream out) throws IOException {
        byte[] nonce = new byte[16];
        new SecureRandom().nextBytes(nonce);
        String key = Base64.getEncoder().encodeToString(nonce);
        String request = String.join(
                "\r\n",
                "GET " + url.target() + " HTTP/1.1",
                "Host: " + url.hostHeader(),
                "Upgrade: websocket",
                "Connection: Upgrade",
                "Sec-WebSocket-Key: " + key,
                "Sec-WebSocket-Version: 13",
                "Sec-WebSocket-Protocol: mqtt",
                "\r\n");
        out.write(request.getBytes(StandardCharsets.US_ASCII));
        String[] lines = head(url, in).split("\n", -1);
        if (!lines[0].matches("HTTP/1\\.\\d \\d{3}.*")) {
            throw noWebServer(url);
        }
        int status = Integer.parseInt(lines[0].substring(9, 12));
        if (status != 101) {
            throw refusal(status);
        }
        Map<String, String> headers = new HashMap<>();
        for (String line : lines) {
            int colon = line.indexOf(':');
            if (colon > 0) {
                headers.put(
                        line.substring(0, colon).toLowerCase(Locale.ROOT),
                        line.substring(colon + 1).strip());
            }
        }
        if (!accept(key).equals(headers.get("sec-websocket-accept"))
                || !headers.getOrDefault("sec-websocket-protocol", "mqtt").equalsIgnoreCase("mqtt")
                || headers.containsKey("sec-websocket-extensions")) {
            throw new WrongServerException(
                    "it opened something other than a WebSocket for MQTT. Check the path.", true);
        }
    }

    /** Returns the proof that a server must give of having read this key. */
    static String accept(String key) {
        try {
            byte[] text = (key + KEY_SUFFIX).getBytes(StandardCharsets.US_ASCII);
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-1").digest(text));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-1", e);
        }
    }

    private static String head(ServerUrl url, InputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        try {
            for (int count = 0; count < MAX_HEAD_BYTES; count++) {
                int next = in.read();
                if (next < 0 || (count < STATUS_LINE.length() && next != STATUS_LINE.charAt(count))) {
                    break;
                }
                if (next == '\n' && head.charAt(head.length() - 1) == '\n') {
                    return head.toString();
                }
                if (next != '\r') {
                    head.append((char) next);
                }
            }
        } catch (SocketException reset) {
            throw noWebServer(url);
        }
        throw noWebServer(url);
    }

    private static WrongServerException noWebServer(ServerUrl url) {
        return new WrongServerException(
                "it did not answer as a WebSocket server. If the port speaks plain MQTT, begin the url with "
                        + (url.secure() ? "mqtts://." : "mqtt://, and if it wants TLS, with wss://."),
                false);
    }

    private static WrongServerException refusal(int status) {
        String cure = switch (status) {
            case 401, 403, 407 ->
                "The web server wants a login of its own, or bars this client or path. The username and"
                        + " password go to the broker alone: have the server let this path through.";
            case 404 -> "Check the path in the url; it is often /mqtt.";
            case 301, 302, 303, 307, 308 ->
                "That is a redirect, which is not followed. Give its target as the url, perhaps with wss://.";
            case 502, 503, 504 -> "The proxy cannot reach the broker behind it. Check that this runs.";
            default ->
                "Check the path in the url, whether the port wants wss://, and that a proxy passes on the"
                        + " headers Upgrade and Connection.";
        };
        return new WrongServerException(
                "it answered HTTP " + status + " in place of a WebSocket. " + cure, status < 500 && status != 429);
    }
}
