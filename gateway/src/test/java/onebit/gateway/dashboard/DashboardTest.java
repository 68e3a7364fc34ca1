package onebit.gateway.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import onebit.config.BadInputException;
import onebit.config.RunFailedException;
import onebit.config.Section;
import onebit.protocol.Fleet;
import onebit.protocol.gateway.Phase;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DashboardTest {
    private static final String TOKEN = "0123456789abcdef";

    private final Monitor monitor = new Monitor(new Fleet("office"), false);
    private final List<Order> obeyed = new CopyOnWriteArrayList<>();
    private Dashboard dashboard;

    @AfterEach
    void stop() {
        if (dashboard != null) {
            dashboard.close();
        }
    }

    @Test
    void itListensOnLoopbackAndTakesOrdersFromItsOwnPage() throws IOException {
        serve(null);
        assertThat(dashboard.url()).startsWith("http://127.0.0.1:");
        assertThat(send("POST /api/pause", "Host: localhost:9", "Origin: http://localhost:9", "X-Onebit: 1"))
                .startsWith("HTTP/1.1 200");
        assertThat(obeyed).containsExactly(Order.PAUSE);
    }

    @ParameterizedTest
    @CsvSource({
        "403, POST /api/abort, Host: localhost, Content-Type: text/plain, Accept: */*",
        "403, POST /api/abort, Host: localhost, Origin: http://site.example, X-Onebit: 1",
        "403, POST /api/abort, Host: localhost:1, Origin: http://localhost:2, X-Onebit: 1",
        "403, POST /api/abort, Host: localhost, Origin: null, X-Onebit: 1",
        "403, POST /api/abort, Host: site.example, Origin: http://site.example, X-Onebit: 1",
        "403, GET /page.json, Host: 127.0.0.1.site.example, Accept: */*, X-Onebit: 1",
        "403, OPTIONS /api/abort, Host: localhost, Origin: http://site.example, Accept: */*",
        "405, GET /api/abort, Host: localhost, Accept: */*, X-Onebit: 1",
        "404, GET /../Dashboard.class, Host: localhost, Accept: */*, X-Onebit: 1",
    })
    void whatAnotherSiteCanSendIsRefused(int code, String request, String host, String one, String two)
            throws IOException {
        serve(null);
        assertThat(send(request, host, one, two))
                .startsWith("HTTP/1.1 " + code)
                .contains("frame-ancestors 'none'")
                .doesNotContainIgnoringCase("access-control-allow")
                .doesNotContain("office");
        assertThat(obeyed).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET /page.json", "GET /api/status", "GET /metrics", "POST /api/abort"})
    void withATokenNothingOfTheTrialIsOpenWithoutIt(String request) throws IOException {
        serve(TOKEN);
        assertThat(send(request, "Host: localhost", "X-Onebit: 1")).startsWith("HTTP/1.1 401");
        assertThat(send(request, "Host: localhost", "X-Onebit: 1", "Authorization: Bearer x" + TOKEN))
                .startsWith("HTTP/1.1 401");
        assertThat(obeyed).isEmpty();
        assertThat(send(request, "Host: pi.example", "X-Onebit: 1", "Authorization: Bearer " + TOKEN))
                .startsWith("HTTP/1.1 200")
                .contains("office");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "listen = '0.0.0.0:8080' | trial.toml:1: [dashboard]: an address other than loopback needs a token",
                "listen = '99999' | a port up to 65535",
                "token = 'swordfish' | keep the token out of this file",
                "token_file = 'short' | 16 to 256",
                "token_file = 'absent' | no such file",
                "token_env = 'ONEBIT_NOT_SET' | is not set",
                "lisen = '80' | listen",
            })
    void aBadTableIsExplainedWithoutItsSecret(String line, String message, @TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("short"), "swordfish\n");
        assertThatThrownBy(() -> Access.read(Section.parse(folder.resolve("trial.toml"), line)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("swordfish");
    }

    @Test
    void aPortThatIsTakenIsNamed() {
        serve(null);
        String port = String.valueOf(URI.create(dashboard.url()).getPort());
        assertThatThrownBy(() -> new Dashboard(Access.at(port, null, ""), monitor, (order, without) -> {}))
                .isInstanceOf(RunFailedException.class)
                .hasMessageContaining("cannot listen on 127.0.0.1:" + port);
    }

    @Test
    void metricsFollowTheTrial() throws IOException {
        serve(null);
        assertThat(send("GET /metrics", "Host: localhost"))
                .contains("onebit_phase{fleet=\"office\",phase=\"connecting\"} 1.0");
        monitor.saw(Views.of(Phase.EXPLORING, 250, Duration.ofSeconds(9)), (round, welfare) -> {});
        monitor.sampled("door", new Sample(1, "on", 310, 0.5, 1));
        assertThat(send("GET /metrics", "Host: localhost").lines())
                .contains(
                        "onebit_phase{fleet=\"office\",phase=\"exploring\"} 1.0",
                        "onebit_rounds{fleet=\"office\"} 250.0",
                        "onebit_progress_ratio{fleet=\"office\"} 0.25",
                        "# TYPE onebit_void_rounds_total counter",
                        "onebit_void_rounds_total{fleet=\"office\"} 3.0",
                        "onebit_node_latency_seconds{fleet=\"office\",node=\"door\"} 0.005",
                        "onebit_node_holding_up{fleet=\"office\",node=\"door\"} 0.0",
                        "onebit_node_holding_up{fleet=\"office\",node=\"window\"} 1.0",
                        "onebit_node_reading{fleet=\"office\",node=\"door\"} 310.0")
                .noneMatch(line -> line.startsWith("onebit_welfare"));
    }

    private void serve(String token) {
        dashboard = new Dashboard(Access.at("0", token, ""), monitor, (order, without) -> obeyed.add(order));
    }

    // By hand, since HTTP clients do not let a caller set Host.
    private String send(String request, String... headers) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(dashboard.url()).getPort())) {
            String text = request + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
