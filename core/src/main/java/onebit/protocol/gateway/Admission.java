package onebit.protocol.gateway;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import onebit.internal.forecast.LearnerRequest;
import onebit.internal.forecast.Lineup;
import onebit.internal.learn.track.TrackCourse;
import onebit.internal.protocol.Abilities;
import onebit.internal.protocol.CheckOutcome;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.protocol.Message;
import org.jspecify.annotations.Nullable;

/**
 * Decides who gets a seat, and tells a node what it needs to play in it: the set-up and the history. It sends to one
 * node at a time, and leaves to {@link Rounds} what a node's return means for the others.
 */
final class Admission {
    /** What came of a hello. */
    enum Arrival {
        REFUSED,
        /** The seat's holder asked again, and has held its action all along. */
        REPEATED,
        /** The seat passed to another nonce: whoever had it has let go of its action. */
        NEW_HOLDER,
        /** As {@link #NEW_HOLDER}, and the seat keeps passing to and fro between two nodes with one id. */
        TWIN
    }

    private final Ledger ledger;
    private final GatewayPort port;
    private final Roster roster;
    private final int trial;
    private final LearnerRequest request;

    Admission(Ledger ledger, GatewayPort port, Roster roster) {
        this.ledger = ledger;
        this.port = port;
        this.roster = roster;
        trial = ledger.charter().trial();
        request = ledger.charter().request();
    }

    /**
     * Gives a node its seat or refuses it, and withdraws the trust in rounds that another played in its place. Throws
     * {@link IllegalArgumentException} if the node cannot run the trial's learner.
     *
     * @param log the rounds so far, or null before the set-up
     */
    Arrival admit(Member member, Message.Hello hello, @Nullable TrialLog log, long now) {
        boolean tracks = !request.settings().algorithm().ends();
        if (log != null && tracks && !fitsTrack(member, hello, log.setup(), now)) {
            return Arrival.REFUSED;
        }
        if (log != null && !tracks && hello.token() != ledger.tokens().get(member.seat)) {
            refuse(member, hello, Message.Refusal.OTHER_IDENTITY);
            roster.blame(
                    member,
                    now,
                    "is not the node that began this trial: two nodes have this id, or its state file or"
                            + " configuration changed. Undo that, or restart the trial.");
            return Arrival.REFUSED;
        }
        requireLearner(
                member,
                hello,
                log == null
                        ? request.candidates()
                        : List.of(log.setup().settings().algorithm()));
        member.heard(now);
        member.hello = hello;
        if (member.holdsSeat(hello.nonce())) {
            return Arrival.REPEATED;
        }
        OptionalLong spoilt = member.passSeat(hello.nonce(), log == null ? 0 : log.anchor(), now);
        if (spoilt.isPresent() && log != null && ledger.ending() == null) {
            log.distrust(spoilt.getAsLong());
        }
        if (member.hasJustShownTwin(now)) {
            roster.blameTwins(member, now);
            return Arrival.TWIN;
        }
        return Arrival.NEW_HOLDER;
    }

    /**
     * Fixes the set-up from every node's last hello, and returns the empty log. Throws {@link IllegalArgumentException},
     * and records nothing, if the learner cannot take this fleet.
     */
    RoundLog setUp() {
        RoundLog log = setUp(setup -> new RoundLog(ledger, setup));
        if (allCheck()) {
            ledger.checked(new CheckOutcome(null, 0));
        }
        return log;
    }

    /** As {@link #setUp()}, with a log of the caller's making. */
    <L extends TrialLog> L setUp(Function<Setup, L> maker) {
        Charter charter = ledger.charter();
        List<Message.Hello> hellos =
                roster.members().stream().map(Admission::hello).toList();
        Lineup lineup = new Lineup(
                hellos.stream().map(Message.Hello::profile).toList(),
                Duration.ofMillis(hellos.stream()
                        .mapToLong(Message.Hello::patienceMillis)
                        .max()
                        .orElse(0)),
                Arrays.stream(Algorithm.values())
                        .filter(one -> hellos.stream().allMatch(hello -> Abilities.runs(hello.learners(), one)))
                        .collect(Collectors.toUnmodifiableSet()),
                allCheck());
        Settings settings = port.choose(request, lineup);
        // The charter's seed was drawn before it was known that sbc-pe, which has none, would play.
        long seed = request.isAuto() && settings.algorithm() == Algorithm.SBC_PE ? 0 : charter.sharedSeed();
        Setup setup = new Setup(settings, seed, lineup.profiles());
        L log = maker.apply(setup);
        ledger.setUp(setup, hellos.stream().map(Message.Hello::token).toList());
        return log;
    }

    /** Tells an admitted node that there is no set-up yet. */
    void putOff(Member member) {
        port.tell(member.id, new Message.Wait(trial, hello(member).nonce()));
    }

    /** Tells an admitted node its seat, the set-up and the current take. */
    void welcome(Member member, TrialLog log) {
        welcome(member, hello(member).nonce(), log);
    }

    /** Makes a node say hello again, by a welcome under a nonce that is not the node's. */
    void askForHello(Member member, TrialLog log) {
        welcome(member, 0, log);
    }

    /** Sends a node the next piece of its history, unless it asks in an earlier take or for rounds that do not stand. */
    void sendHistory(Member member, Message.Fetch fetch, RoundLog log, long now) {
        if (fetch.take() == log.take() && fetch.from() < ledger.rounds()) {
            member.heard(now);
            port.tell(member.id, log.history(member.seat, fetch.from()));
        }
    }

    private void welcome(Member member, int nonce, TrialLog log) {
        port.tell(member.id, new Message.Welcome(trial, nonce, log.take(), member.seat, log.setup()));
    }

    private void requireLearner(Member member, Message.Hello hello, List<Algorithm> candidates) {
        if (candidates.stream().noneMatch(one -> Abilities.runs(hello.learners(), one))) {
            refuse(member, hello, Message.Refusal.LEARNER_UNSUPPORTED);
            throw new IllegalArgumentException(member.id + " " + inability(candidates.get(0)));
        }
    }

    private static String inability(Algorithm algorithm) {
        String why = algorithm.needsPayoffs()
                ? ": it has only a sensor, not its own payoff table"
                : algorithm.ends()
                        ? ""
                        : ": its release is too old, or it is not a Java node. Upgrade it, or leave it out";
        return "cannot run " + algorithm.label() + why;
    }

    /** A model is of readings, so a node may change what it wants. One that no longer fits must not stop the others. */
    private boolean fitsTrack(Member member, Message.Hello hello, Setup setup, long now) {
        int actions = setup.profiles().get(member.seat).actions();
        Algorithm algorithm = setup.settings().algorithm();
        if (!Abilities.runs(hello.learners(), algorithm)) {
            refuse(member, hello, Message.Refusal.LEARNER_UNSUPPORTED);
            roster.blame(member, now, inability(algorithm) + ".");
            return false;
        }
        // A new set-up would fail with a node that is past the limit.
        member.misfit = hello.profile().actions() != actions && hello.profile().actions() <= TrackCourse.MAX_ACTIONS;
        if (hello.profile().actions() != actions) {
            refuse(member, hello, Message.Refusal.OTHER_IDENTITY);
            String cure = member.misfit
                    ? "A new trial will take it in."
                    : "Give it at most " + TrackCourse.MAX_ACTIONS + ", which is all that track takes.";
            roster.blame(
                    member,
                    now,
                    "has " + hello.profile().actions() + " actions, and began this trial with " + actions + ". "
                            + cure);
            return false;
        }
        return true;
    }

    private boolean allCheck() {
        return roster.members().stream()
                .allMatch(member -> Abilities.checks(hello(member).learners()));
    }

    private void refuse(Member member, Message.Hello hello, Message.Refusal reason) {
        port.tell(member.id, new Message.Refuse(trial, hello.nonce(), reason));
    }

    private static Message.Hello hello(Member member) {
        return Objects.requireNonNull(member.hello);
    }
}
