package onebit.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class BoundsTest {
    @Test
    void anOversizedPacketIsSkippedWholeMessagesAtQosZeroAreHandedOverAndTheRestPasses() throws IOException {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        stream.writeBytes(new byte[] {(byte) 0xD0, 0});
        stream.writeBytes(new byte[] {0x30, (byte) 0xC8, 0x01});
        stream.writeBytes(new byte[200]);
        stream.writeBytes(new byte[] {0x30, 2, 7, 8});
        stream.writeBytes(new byte[] {0x31, 1, 9});
        stream.writeBytes(new byte[] {0x32, 1, 5});
        stream.writeBytes(new byte[] {0x30, 2, 6});
        AtomicInteger skipped = new AtomicInteger();
        List<byte[]> messages = new ArrayList<>();

        byte[] passed = new PacketFilter(
                        new ByteArrayInputStream(stream.toByteArray()), 199, skipped::incrementAndGet, messages::add)
                .readAllBytes();

        assertThat(passed).containsExactly(0xD0, 0, 0x32, 1, 5);
        assertThat(messages).containsExactly(new byte[] {0x30, 2, 7, 8}, new byte[] {0x31, 1, 9});
        assertThat(skipped).hasValue(1);
    }

    @Test
    void aFullInboxDropsAndCountsAndTakesMessagesAgainOnceItIsWorkedOff() throws InterruptedException {
        Inbox inbox = new Inbox(2500);
        List<String> taken = new ArrayList<>();
        Exchange.Listener listener = inbox.deliverTo((topic, payload, retained) -> taken.add(topic));

        List.of("a", "b", "c").forEach(topic -> listener.accept(topic, new byte[1000], false));
        inbox.work(0);
        listener.accept("d", new byte[1000], false);
        inbox.work(0);

        assertThat(taken).containsExactly("a", "b", "d");
        assertThat(inbox.overflowed()).isEqualTo(1);
    }
}
