package onebit.internal.broker;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One client's side of MQTT 3.1, 3.1.1 or 5. Its session ends with its connection, and it is sent everything at QoS 0. */
final class PeerSession implements PeerSocket.Receiver {
    private static final int CONNECT = 1;
    private static final int CONNACK = 2;
    private static final int PUBLISH = 3;
    private static final int PUBACK = 4;
    private static final int PUBREC = 5;
    private static final int PUBREL = 6;
    private static final int PUBCOMP = 7;
    private static final int SUBSCRIBE = 8;
    private static final int SUBACK = 9;
    private static final int UNSUBSCRIBE = 10;
    private static final int UNSUBACK = 11;
    private static final int PINGREQ = 12;
    private static final int PINGRESP = 13;
    private static final int DISCONNECT = 14;

    private static final int NO_LOCAL = 0x04;
    private static final int RETAIN_AS_PUBLISHED = 0x08;
    private static final int REFUSED = 0x80;
    private static final int LEAVE_WITH_WILL = 0x04;
    private static final int MAX_FILTERS = 10_000;
    private static final ByteBuffer NONE = ByteBuffer.allocate(0);

    final PeerSocket socket;
    private final SmallBroker broker;

    /** Each filter's options. Other threads may ask what is subscribed to. */
    private final Map<String, Integer> filters = new ConcurrentHashMap<>();

    /** The ids of messages at QoS 2 that have been passed on and not yet released. */
    private final BitSet received = new BitSet(0);

    private @Nullable String id;
    private boolean five;
    private @Nullable Publication will;
    private long patienceNanos = TimeUnit.SECONDS.toNanos(30);
    private long heardAt = System.nanoTime();

    PeerSession(SmallBroker broker, PeerSocket socket) {
        this.broker = broker;
        this.socket = socket;
    }

    @Nullable
    String id() {
        return id;
    }

    @Nullable
    Publication will() {
        return will;
    }

    void heard(long now) {
        heardAt = now;
    }

    boolean overdue(long now) {
        return patienceNanos > 0 && now - heardAt > patienceNanos;
    }

    boolean listensTo(String topic) {
        return filters.keySet().stream().anyMatch(filter -> Publication.matches(filter, topic));
    }

    /** Sends a message once if any filter takes it. */
    void offer(Publication message, boolean own) {
        for (Map.Entry<String, Integer> filter : filters.entrySet()) {
            int options = filter.getValue();
            if (!(own && (options & NO_LOCAL) != 0) && Publication.matches(filter.getKey(), message.topic())) {
                deliver(message, message.retain() && (options & RETAIN_AS_PUBLISHED) != 0);
                return;
            }
        }
    }

    @Override
    public void packet(int first, PacketBody body) throws IOException {
        int type = first >> 4;
        if ((type == CONNECT) != (id == null)) {
            throw new ProtocolException("it does not speak MQTT without TLS");
        }
        switch (type) {
            case CONNECT -> connect(body);
            case PUBLISH -> publish(first, body);
            case PUBREL -> {
                int number = body.u16();
                received.clear(number);
                send(PUBCOMP, new PacketDraft().u16(number));
            }
            case SUBSCRIBE -> subscribe(body);
            case UNSUBSCRIBE -> unsubscribe(body);
            case PINGREQ -> send(PINGRESP, new PacketDraft());
            case DISCONNECT -> {
                will = body.hasMore() && body.u8() == LEAVE_WITH_WILL ? will : null;
                broker.drop(this);
            }
            default -> throw new ProtocolException("it sent a packet of type " + type + " unasked");
        }
    }

    private void connect(PacketBody body) throws IOException {
        String protocol = body.text();
        // A bridge sets the top bit.
        int level = body.u8() & 0x7F;
        if (!(protocol.equals("MQTT") || protocol.equals("MQIsdp")) || level < 3 || level > 5) {
            throw new ProtocolException("it speaks none of MQTT 3.1, 3.1.1 and 5");
        }
        five = level == 5;
        int flags = body.u8();
        patienceNanos = TimeUnit.MILLISECONDS.toNanos(1500L * body.u16());
        properties(body);
        String asked = body.text();
        if ((flags & 0x04) != 0) {
            properties(body);
            will = new Publication(topic(body), NONE, body.binary(), (flags & 0x20) != 0);
        }
        // A login may follow, and any will do.
        String name = asked.isEmpty() ? UUID.randomUUID().toString() : asked;
        broker.evict(name);
        id = name;
        PacketDraft answer = new PacketDraft().u16(0);
        if (five) {
            // No subscription identifiers, no shared subscriptions, and the largest packet.
            PacketDraft terms = new PacketDraft().u8(0x29).u8(0).u8(0x2A).u8(0);
            terms.u8(0x27).u16(PeerSocket.MAX_PACKET_BYTES >> 16).u16(0);
            answer.properties((asked.isEmpty() ? terms.u8(0x12).text(name) : terms).fields());
        }
        send(CONNACK, answer);
    }

    private void publish(int first, PacketBody body) throws IOException {
        int qos = (first >> 1) & 3;
        if (qos == 3) {
            throw new ProtocolException("it asked for QoS 3");
        }
        String topic = topic(body);
        int number = qos == 0 ? 0 : body.u16();
        Publication message = new Publication(topic, properties(body), body.rest(), (first & 1) != 0);
        if (qos < 2 || !received.get(number)) {
            broker.publish(message, this);
        }
        if (qos == 2) {
            received.set(number);
        }
        if (qos > 0) {
            send(qos == 1 ? PUBACK : PUBREC, new PacketDraft().u16(number));
        }
    }

    private void subscribe(PacketBody body) throws IOException {
        PacketDraft answer = answerTo(body);
        List<Publication> kept = new ArrayList<>();
        do {
            String filter = body.text();
            int options = five ? body.u8() : body.u8() & 3;
            boolean granted = Publication.isFilter(filter) && filters.size() < MAX_FILTERS;
            answer.u8(granted ? 0 : REFUSED);
            if (granted) {
                boolean fresh = filters.put(filter, options) == null;
                int retainHandling = (options >> 4) & 3;
                if (retainHandling == 0 || (retainHandling == 1 && fresh)) {
                    kept.addAll(broker.retained(filter));
                }
            }
        } while (body.hasMore());
        send(SUBACK, answer);
        kept.forEach(message -> deliver(message, true));
    }

    private void unsubscribe(PacketBody body) throws IOException {
        PacketDraft answer = answerTo(body);
        do {
            filters.remove(body.text());
            if (five) {
                answer.u8(0);
            }
        } while (body.hasMore());
        send(UNSUBACK, answer);
    }

    private PacketDraft answerTo(PacketBody request) throws IOException {
        PacketDraft answer = new PacketDraft().u16(request.u16());
        properties(request);
        return five ? answer.properties(NONE) : answer;
    }

    private void deliver(Publication message, boolean retained) {
        PacketDraft head = new PacketDraft().text(message.topic());
        if (five) {
            head.properties(message.properties());
        }
        socket.send(head.packet(
                (PUBLISH << 4) | (retained ? 1 : 0), message.payload().remaining()));
        socket.send(message.payload());
    }

    private void send(int type, PacketDraft fields) {
        socket.send(fields.packet(type << 4, 0));
    }

    private ByteBuffer properties(PacketBody body) throws IOException {
        return five ? body.properties() : NONE;
    }

    private static String topic(PacketBody body) throws IOException {
        String topic = body.text();
        if (topic.isEmpty() || Publication.hasWildcard(topic)) {
            throw new ProtocolException("it published on an empty topic, or on one with a wildcard");
        }
        return topic;
    }
}
