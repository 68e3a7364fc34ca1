package onebit.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import onebit.config.Section;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Tag("lengthy")
@Timeout(120)
class DialerTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @Test
    void aBrokerThatHangsUpOnRetainedMessagesGetsPlainOnesUntilItTakesThem() throws IOException {
        try (PickyServer server = new PickyServer();
                Link link = new Link(Broker.at(server.url()), "one", "there")) {
            server.dropsRetainedMessages = true;
            link.start();
            link.awaitConnection(Duration.ZERO);
            link.publishAndWait("state", new byte[] {'x'}, true);
            assertThat(server.taken).containsExactly("online", "x");
            assertThat(link.losses()).isZero();

            server.dropsRetainedMessages = false;
            server.dropAll();
            await().atMost(PATIENCE).until(() -> server.taken.contains("online retained"));
        }
    }

    @Test
    void aFewDroppedConnectionsAreNotTakenForThat() throws IOException {
        for (int drops = 1; drops <= 3; drops++) {
            try (PickyServer server = new PickyServer();
                    Link link = new Link(Broker.at(server.url()), "one", "there")) {
                server.connectionsToDrop.set(drops);
                link.start();
                link.awaitConnection(PATIENCE);
                assertThat(server.taken).containsExactly("online retained");
            }
        }
    }

    @Test
    void aLinkWithoutAWillLearnsItFromItsFirstRetainedMessage() throws IOException {
        try (PickyServer server = new PickyServer();
                Link link = new Link(Broker.at(server.url()), "one", null)) {
            server.dropsRetainedMessages = true;
            link.onConnect(() -> link.publish("claim", new byte[] {'x'}, true));
            link.start();
            await().atMost(PATIENCE).until(() -> server.taken.contains("x"));
            assertThat(link.losses()).isZero();
        }
    }

    @Test
    void aRefusedClientIdNamesTheKey() throws IOException {
        try (PickyServer server = new PickyServer();
                Link link = new Link(Broker.at(server.url()), "one", "there")) {
            server.refusal = 2;
            link.start();
            assertThatThrownBy(() -> link.awaitConnection(PATIENCE))
                    .hasMessageContaining("refused the client id one. Set client_id");
        }
    }

    @Test
    void aClientPassesOverADeadServerAndLeavesOneThatFallsSilent() throws IOException {
        String gone;
        try (PickyServer dead = new PickyServer()) {
            gone = dead.url();
        }
        try (PickyServer second = new PickyServer();
                PickyServer third = new PickyServer()) {
            String urls = "url = ['%s', '%s', '%s']".formatted(gone, second.url(), third.url());
            assertThat(Dialer.first("c", 3)).isZero();
            try (Link link = new Link(Broker.read(Section.parse(Path.of("c.toml"), urls), "c"), "c", "there")) {
                link.start();
                link.awaitConnection(Duration.ZERO);
                assertThat(link.server()).isEqualTo(second.url());

                second.silent = true;
                await().atMost(PATIENCE).until(link::server, third.url()::equals);
            }
        }
    }

    @Test
    void clientsSpreadOverTheServers() {
        assertThat(IntStream.rangeClosed(1, 6).map(lamp -> Dialer.first("onebit_home_lamp-" + lamp, 3)))
                .containsExactlyInAnyOrder(0, 0, 1, 1, 2, 2);
    }
}
