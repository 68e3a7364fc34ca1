package onebit.protocol;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import onebit.internal.learn.steady.Glance;
import onebit.internal.learn.steady.Glance.Purpose;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Profile;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.protocol.Message.Part;
import onebit.protocol.Message.Refusal;
import onebit.protocol.Message.Step;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WireTest {
    private static final int TRIAL = 0x0A0B0C0D;
    private static final int NONCE = 0x11223344;
    private static final Profile PROFILE = new Profile(3, 1, false, true, Double.NaN);
    private static final Map<String, Message> MESSAGES = Map.ofEntries(
            entry("call", new Message.Call(TRIAL)),
            entry("opening", new Message.Round(TRIAL, 1, 0, Step.MOVE, null)),
            entry("round", new Message.Round(TRIAL, 1, 7, Step.MOVE, bits(0))),
            entry("stay", new Message.Round(TRIAL, 1, 8, Step.STAY, bits(0, 2, 8))),
            entry("close", new Message.Round(TRIAL, 1, Wire.MAX_ROUNDS, Step.CLOSE, bits())),
            entry("read", new Message.Read(TRIAL, 1, 7)),
            entry("pause", new Message.Pause(TRIAL, 0xFFFF)),
            entry("end", new Message.End(TRIAL, 2, 1000, Ending.FINISHED)),
            entry("cue", new Message.TrackRound(TRIAL, 1, 7, false, new byte[] {1, 2, 3}, bits(0, 9))),
            entry("firstcue", new Message.TrackRound(TRIAL, 2, 7, true, new byte[] {1}, bits(1))),
            entry("rest", new Message.Rest(TRIAL, 3, List.of(2, -1), bits(0))),
            entry("idle", new Message.Idle(TRIAL, 3)),
            entry("look", new Message.Look(TRIAL, 1, Wire.MAX_ROUNDS, Step.STAY, new Glance(Purpose.COMPARE, 1, 4))),
            entry("gauge", new Message.Gauge(TRIAL, 1, 0x8000_0001L, Step.STAY, true)),
            entry("wait", new Message.Wait(TRIAL, NONCE)),
            entry(
                    "welcome",
                    new Message.Welcome(
                            TRIAL,
                            NONCE,
                            1,
                            0,
                            new Setup(new Settings(Algorithm.SBC_PE, 1000, 0.5), 9, List.of(PROFILE)))),
            entry("history", new Message.History(TRIAL, 2, 16, 9, bits(0, 2), bits(2))),
            entry("unlisted", new Message.Refuse(TRIAL, NONCE, Refusal.NOT_LISTED)),
            entry("identity", new Message.Refuse(TRIAL, NONCE, Refusal.OTHER_IDENTITY)),
            entry("learner", new Message.Refuse(TRIAL, NONCE, Refusal.LEARNER_UNSUPPORTED)),
            entry("hello", new Message.Hello(TRIAL, NONCE, 0x55667788, 2, 100, PROFILE)),
            entry("ready", new Message.Ready(TRIAL, 1, 7)),
            entry("zero", new Message.Bit(TRIAL, 1, 7, false)),
            entry("one", new Message.Bit(TRIAL, 1, 7, true)),
            entry("fetch", new Message.Fetch(TRIAL, 2, 16)),
            entry("sensor", new Message.Fault(TRIAL, 1, 7, Part.SENSOR, "no")),
            entry("actuator", new Message.Fault(TRIAL, 1, 7, Part.ACTUATOR, "")),
            entry("disagrees", new Message.Fault(TRIAL, 1, 7, Part.LEARNER, "")),
            entry("done", new Message.Done(TRIAL, 2, "full")),
            entry("relearn", new Message.Relearn(TRIAL)));

    private static BitSet bits(int... ones) {
        BitSet bits = new BitSet();
        Arrays.stream(ones).forEach(bits::set);
        return bits;
    }

    @Test
    void everyMessageHasTheBytesOfTheVersionOneFixture() throws IOException {
        Map<String, byte[]> fixture = new HashMap<>();
        try (InputStream in = WireTest.class.getResourceAsStream("wire-v1.txt")) {
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" +", 2))
                    .forEach(line -> fixture.put(line[0], HexFormat.of().parseHex(line[1].replace(" ", ""))));
        }

        assertThat(fixture).containsOnlyKeys(MESSAGES.keySet());
        MESSAGES.forEach((name, message) -> {
            assertThat(Wire.encode(message)).as(name).isEqualTo(fixture.get(name));
            assertThat(Wire.decode(fixture.get(name))).as(name).isEqualTo(message);
        });
    }

    @Test
    void aBitTakesTwelveBytesInAnyRound() {
        assertThat(Wire.encode(new Message.Bit(-1, 0xFFFF, Wire.MAX_ROUNDS, true)))
                .hasSize(12);
    }

    @Test
    void aMessageOfFixedFormIsDroppedIfItIsCutShortOrHasMore() {
        MESSAGES.values().stream()
                .filter(message -> !(message instanceof Message.Round || message instanceof Message.History))
                .filter(message -> !(message instanceof Message.TrackRound || message instanceof Message.Rest))
                .map(Wire::encode)
                .forEach(bytes -> IntStream.rangeClosed(0, bytes.length + 1)
                        .filter(length -> length != bytes.length)
                        .forEach(length -> assertThat(Wire.decode(Arrays.copyOf(bytes, length)))
                                .isNull()));
    }

    @Test
    void theWelcomeToTheLargestFleetFitsTheLimit() {
        Setup setup = new Setup(new Settings(Algorithm.CLIMB, 1, 0), 0, Collections.nCopies(Setup.MAX_AGENTS, PROFILE));
        Message welcome = new Message.Welcome(TRIAL, NONCE, 1, Setup.MAX_AGENTS - 1, setup);

        assertThat(Wire.decode(Wire.encode(welcome))).isEqualTo(welcome);
    }

    @Test
    void textIsCutAtACharacterAndCannotForgeALogLine() {
        Message.Done done =
                (Message.Done) Wire.decode(Wire.encode(new Message.Done(TRIAL, 0, "a\n" + "é".repeat(200))));

        assertThat(done.name()).isEqualTo("a " + "é".repeat(126));
    }

    @Test
    void takeNumbersKeepTheirOrderAcrossTheWrap() {
        assertThat(Takes.next(0xFFFF)).isZero();
        assertThat(Takes.isAfter(0, 0xFFFF)).isTrue();
        assertThat(Takes.isAfter(0xFFFF, 0)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Desk", "a/b", "+", "#", "-a", "gateway", "abcdefghijklmnopqrstuvwxyz0123456"})
    void anIdThatCouldLeaveItsTopicOrLoginIsRefused(String name) {
        assertThatThrownBy(() -> new NodeId(name)).isInstanceOf(IllegalArgumentException.class);
    }
}
