package onebit.gateway;

import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import onebit.config.RunFailedException;
import onebit.mqtt.Exchange;
import onebit.protocol.Fleet;
import onebit.protocol.Warnings;

/**
 * Keeps a fleet to one gateway. Each publishes a retained claim with its age, and answers any other's with its own. The
 * later one gives way once it has seen two claims of the other, since one alone may be left from a gateway long dead.
 *
 * <p>Where nothing is retained, a new gateway listens for a while before it plays. A rival with another client id answers
 * its claim. One with the same is never connected at the same time, and shows itself by taking the connection back.
 */
final class GatewayClaim {
    private static final Pattern FORM = Pattern.compile("([0-9a-f]{16}) ([0-9a-f]{8}) (\\d{1,18})");
    private static final long ECHO_NANOS = Duration.ofSeconds(10).toNanos();
    private static final long CLOSE_AGE_NANOS = Duration.ofSeconds(10).toNanos();
    private static final int TIE_CLAIMS = 4;
    private static final long REPEAT_NANOS = Duration.ofMillis(500).toNanos();

    /** Long enough for a gateway that this one has evicted to reconnect and answer. */
    private static final long PROBATION_NANOS = Duration.ofSeconds(4).toNanos();

    /** The same where nothing is retained: there the other gateway may need two tries to reconnect. */
    private static final long LISTENING_NANOS = Duration.ofSeconds(5).toNanos();

    /** A gateway that loses so many connections, none of which outlasts its listening, is being evicted. */
    private static final int EVICTIONS = 3;

    private final Exchange exchange;
    private final Fleet fleet;
    private final Warnings warnings;
    private final String instance = HexFormat.of().toHexDigits(new SecureRandom().nextLong());
    private String trial = HexFormat.of().toHexDigits(0);
    private String lastRival = "";
    private long rivalAge;
    private int rivalClaims;
    private boolean rivalWasFirst;
    private boolean echoed;
    private boolean yielded;
    private long connectedAt = -1;
    private long repeatAt;
    private long probationUntil;
    private long lossesBefore = -1;
    private long unbrokenSince = -1;

    GatewayClaim(Exchange exchange, Fleet fleet, Warnings warnings) {
        this.exchange = exchange;
        this.fleet = fleet;
        this.warnings = warnings;
    }

    /** Names the trial in this gateway's journal, so that it need not wait on a claim that it left in a crash. */
    void runs(int id, long now) {
        trial = HexFormat.of().toHexDigits(id);
        publish(now);
    }

    void connected(long now) {
        connectedAt = now;
        publish(now);
    }

    /** Returns whether the fleet is this gateway's. Throws if the broker does not let it hear its own claim. */
    boolean granted(long now) {
        if (!echoed && exchange.connected()) {
            connectedAt = connectedAt < 0 ? now : connectedAt;
            if (now - connectedAt >= ECHO_NANOS) {
                throw new RunFailedException("the broker denies the gateway its topics: a message on " + fleet.claim()
                        + " did not come back. Its ACL must give the gateway readwrite on " + fleet.root() + "/#."
                        + " If it allows only topics under some level, set prefix in [broker] to that.");
            }
            if (now >= repeatAt) {
                publish(now);
            }
        }
        boolean listened = exchange.retains() || unopposed(now);
        return echoed && now >= probationUntil && listened;
    }

    private boolean unopposed(long now) {
        lossesBefore = lossesBefore < 0 ? exchange.losses() : lossesBefore;
        if (exchange.losses() - lossesBefore >= EVICTIONS) {
            throw giveWay(" (it keeps taking this one's client id)");
        }
        if (unbrokenSince < 0 || !exchange.connected()) {
            unbrokenSince = now;
        }
        return now - unbrokenSince >= LISTENING_NANOS;
    }

    private RunFailedException giveWay(String evidence) {
        yielded = true;
        return new RunFailedException("another gateway is already running the fleet '" + fleet + "' on this broker"
                + evidence + ". Stop it, or give this trial another fleet.");
    }

    void receive(byte[] payload, long now) {
        String text = new String(payload, StandardCharsets.ISO_8859_1);
        Matcher claim = FORM.matcher(text);
        if (!claim.matches()) {
            return;
        }
        if (claim.group(1).equals(instance)) {
            echoed = true;
            return;
        }
        String rival = claim.group(1);
        long age = Long.parseLong(claim.group(3));
        if (!rival.equals(lastRival)) {
            rivalClaims = 0;
            rivalWasFirst = !echoed;
        } else if (age <= rivalAge) {
            // A repeat, or an older claim that the broker has restored: no sign of life.
            return;
        }
        lastRival = rival;
        rivalAge = age;
        if (++rivalClaims > 1 && isLaterThanRival(now)) {
            throw giveWay("");
        }
        if (!echoed && !claim.group(2).equals(trial)) {
            probationUntil = now + PROBATION_NANOS;
        } else if (echoed) {
            warnings.raise("rival", now, "a second gateway has turned up for this fleet; the later one will stop");
        }
        publish(now);
    }

    void release() {
        if (!yielded) {
            exchange.publish(fleet.claim(), new byte[0], true);
        }
    }

    /** Two that evict each other read only old claims, so close ages cannot be compared, and the instances decide. */
    private boolean isLaterThanRival(long now) {
        boolean close = now - rivalAge < CLOSE_AGE_NANOS;
        return rivalWasFirst
                || rivalAge > now
                || (close && rivalClaims > TIE_CLAIMS && instance.compareTo(lastRival) > 0);
    }

    private void publish(long now) {
        repeatAt = now + REPEAT_NANOS;
        exchange.publish(fleet.claim(), (instance + " " + trial + " " + now).getBytes(StandardCharsets.US_ASCII), true);
    }
}
