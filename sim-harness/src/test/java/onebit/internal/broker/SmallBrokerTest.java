package onebit.internal.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import onebit.config.Addresses;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The packets are written out from the MQTT specifications. The topic is "t" (74), and clients are "a" (61) and on. */
class SmallBrokerTest {
    private final SmallBroker broker = SmallBroker.start(Addresses.listen("0"));
    private final List<Socket> sockets = new ArrayList<>();

    @AfterEach
    void stop() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
        broker.close();
    }

    @ParameterizedTest
    @CsvSource({
        "a/b,a/b,true", "a/b,a/bc,false", "a/bc,a/b,false", "a/+,a/b,true", "a/+,a/,true", "a/+,a,false",
        "a/+,a/b/c,false", "+/+,/b,true", "a/#,a,true", "a/#,a/b/c,true", "a/#,ab,false", "+/#,a,true",
        "'#',a,true", "'#',$SYS/x,false", "+/x,$SYS/x,false", "$SYS/#,$SYS/x,true"
    })
    void filtersMatchAsTheSpecificationSays(String filter, String topic, boolean matches) {
        assertThat(Publication.matches(filter, topic)).isEqualTo(matches);
    }

    @Test
    void aMessageAtQos2IsPassedOnOnceHoweverOftenItComes() throws IOException {
        Socket listener = subscriber("61");
        Socket sender = client("62");
        send(sender, "34 06 000174 0007 01  3c 06 000174 0007 01  62 02 0007  32 06 000174 0008 02");
        expect(sender, "5002 0007  5002 0007  7002 0007  4002 0008");
        expect(listener, "30 04 000174 01  30 04 000174 02");
    }

    @Test
    void aRetainedMessageGreetsLaterSubscribersUntilAnEmptyOneClearsIt() throws IOException {
        Socket sender = client("62");
        send(sender, "33 06 000174 0001 09");
        expect(sender, "4002 0001");
        expect(subscriber("61"), "31 04 000174 09");
        send(sender, "33 05 000174 0002");
        expect(sender, "4002 0002");
        Socket later = subscriber("63");
        send(later, "c000");
        expect(later, "d000");
    }

    @Test
    void aWillIsSentForAClientThatIsLostEvictedOrSilentButNotForOneThatLeaves() throws IOException {
        Socket listener = subscriber("61");
        Socket leaving = withWill("62", "0000", "01");
        send(leaving, "e000");
        assertThat(leaving.getInputStream().read()).isEqualTo(-1);
        withWill("62", "0000", "02").close();
        expect(listener, "30 04 000174 02");
        withWill("63", "0000", "03");
        client("63");
        expect(listener, "30 04 000174 03");
        withWill("64", "0001", "04");
        expect(listener, "30 04 000174 04");
    }

    @Test
    void clientsOfVersion5And311HearEachOtherAndOnlyTheFormerGetProperties() throws IOException {
        Socket old = subscriber("61");
        Socket five = open();
        send(five, "10 0e 00044d515454 05 02 0000 00 000162  82 07 0001 00 000174 01  30 07 000174 02 0101 05");
        expect(five, "20 0c 0000 09 2900 2a00 2701000000  90 04 0001 00 00  30 07 000174 02 0101 05");
        expect(old, "30 04 000174 05");
    }

    @Test
    void twoMegabytesArriveWholeEvenIfTheBrokerIsClosedAtOnce() throws IOException {
        Socket listener = subscriber("61");
        assertThat(broker.awaitListener("t", Duration.ZERO)).isTrue();
        assertThat(broker.awaitListener("u", Duration.ZERO)).isFalse();
        byte[] payload = new byte[(1 << 21) - 3];
        new Random(1).nextBytes(payload);
        Socket sender = client("62");
        send(sender, "30 80808001 000174");
        sender.getOutputStream().write(payload);
        send(sender, "c000");
        expect(sender, "d000");
        new Thread(broker::close).start();
        expect(listener, "30 80808001 000174");
        assertThat(listener.getInputStream().readAllBytes()).isEqualTo(payload);
    }

    @Test
    void aClientThatSendsNonsenseOrTooMuchIsDroppedAndTheOthersGoOn() throws IOException {
        Socket listener = subscriber("61");
        for (String packet :
                List.of("30 ffffff7f", "30 8080808080", "30 02 0009", "30 03 000123", "82 02 0001", "f000")) {
            Socket bad = client("62");
            send(bad, packet);
            assertThat(bad.getInputStream().read()).as(packet).isEqualTo(-1);
        }
        send(client("62"), "30 04 000174 01");
        expect(listener, "30 04 000174 01");
    }

    private Socket open() throws IOException {
        Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(broker.url()).getPort());
        socket.setSoTimeout(60_000);
        sockets.add(socket);
        return socket;
    }

    private Socket client(String id) throws IOException {
        Socket socket = open();
        send(socket, "10 0d 00044d515454 04 02 0000 0001" + id);
        expect(socket, "2002 0000");
        return socket;
    }

    private Socket withWill(String id, String keepAlive, String will) throws IOException {
        Socket socket = open();
        send(socket, "10 13 00044d515454 04 06" + keepAlive + "0001" + id + "000174 0001" + will);
        expect(socket, "2002 0000");
        return socket;
    }

    private Socket subscriber(String id) throws IOException {
        Socket socket = client(id);
        send(socket, "82 06 0001 000174 01");
        expect(socket, "90 03 0001 00");
        return socket;
    }

    private static void send(Socket socket, String hex) throws IOException {
        socket.getOutputStream().write(HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    private static void expect(Socket socket, String hex) throws IOException {
        String wanted = hex.replace(" ", "");
        assertThat(HexFormat.of().formatHex(socket.getInputStream().readNBytes(wanted.length() / 2)))
                .isEqualTo(wanted);
    }
}
