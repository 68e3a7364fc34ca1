package onebit.protocol.gateway;

import java.util.BitSet;
import java.util.List;
import onebit.internal.protocol.Abilities;
import onebit.internal.protocol.Pace;
import onebit.learn.Course;
import onebit.learn.Ending;
import onebit.protocol.Message;
import onebit.protocol.Message.Step;
import onebit.protocol.Warnings;
import onebit.protocol.gateway.Admission.Arrival;
import org.jspecify.annotations.Nullable;

/**
 * The stage from the set-up to the ending: announces each step of each round, and collects the bits. Whatever spoils a
 * round or stops play opens a new take.
 */
final class Rounds implements TrialStage {
    private static final int FAULTS_BEFORE_PAUSE = 3;

    private final RoundLog log;
    private final Roster roster;
    private final Admission admission;
    private final GatewayPort port;
    private final Warnings warnings;
    private final int trial;
    private final Poll poll;
    private final BitSet everyone = new BitSet();
    private final Looks looks;
    private final Pace pace;
    private final BitSet bits = new BitSet();

    /** The step of the check that is being played, or null in the learner's rounds. */
    private Message.@Nullable Look look;

    /** The last result, which nodes hear with the learner's next round, or null if that round opens a take. */
    private @Nullable BitSet previous;

    private @Nullable Cause pause;
    private @Nullable Ending ending;
    private boolean roundIsVoid;

    /** Faults since play last got further than ever. A fault that recurs after each return to an anchor adds up. */
    private int faults;

    private long furthest;
    private long retryAt;

    Rounds(RoundLog log, Roster roster, Admission admission, GatewayPort port, Warnings warnings) {
        this.log = log;
        this.roster = roster;
        this.admission = admission;
        this.port = port;
        this.warnings = warnings;
        trial = log.trial();
        everyone.set(0, roster.members().size());
        looks = new Looks(log);
        pace = port.pace();
        poll = new Poll(port, roster.members().size(), new Message.Pause(trial, log.take()));
    }

    /** Opens the first take after the set-up, and welcomes every node to it. */
    Rounds start(boolean paused, long now) {
        openFor(roster.members(), paused ? Cause.PAUSE_BY_OPERATOR : Cause.START, now);
        return this;
    }

    /** Goes on from where an earlier gateway left the log. */
    Rounds restart(boolean paused, long now) {
        open(paused ? Cause.PAUSE_BY_OPERATOR : Cause.GATEWAY_RESTART, now);
        return this;
    }

    /** Returns the learner's ending once every node has vouched for the last round, and until then null. */
    @Nullable
    Ending ending() {
        return ending;
    }

    Looks looks() {
        return looks;
    }

    /** Welcomes a node that has been admitted. If it let go of its action during play, it is to a new take. */
    void rejoin(Member member, Arrival arrival, long now) {
        if (member.hello != null && !Abilities.checks(member.hello.learners())) {
            looks.giveUp();
        }
        if (pause == null && arrival != Arrival.REPEATED) {
            port.inform(member.id + " is back; playing again what it may have spoilt");
            openFor(List.of(member), arrival == Arrival.TWIN ? Cause.PAUSE_FOR_TWINS : Cause.NODE_RETURN, now);
        } else {
            admission.welcome(member, log);
            poll.hurry(now);
        }
    }

    /** Takes a node's answer, and returns false if it is a repeat, or answers anything but the current step. */
    boolean accept(Member member, Message.Answer answer, long now) {
        boolean current = answer.take() == log.take() && (pause != null || answer.round() == number());
        boolean fits = answer instanceof Message.Fault || (answer instanceof Message.Bit) == wantsBits();
        if (!current || !fits || !poll.accept(member.seat, now)) {
            return false;
        }
        member.heard(now);
        if (pause == null) {
            play(member, answer, now);
        } else {
            resumeIfAble(now);
        }
        return true;
    }

    @Override
    public Phase phase() {
        return pause == null ? Phase.EXPLORING : Phase.PAUSED;
    }

    @Override
    public @Nullable Cause pauseCause() {
        return pause;
    }

    @Override
    public Poll poll() {
        return poll;
    }

    @Override
    public boolean moveOn(List<Member> away, long now) {
        if (pause != null || away.isEmpty()) {
            return resumeIfAble(now);
        }
        port.warn("paused: no answer from " + Roster.names(away));
        for (Member member : away) {
            member.missed(log.take(), poll.startedAt());
            if (member.hello == null) {
                // Since its restart the gateway has not heard how long this node may take.
                admission.askForHello(member, log);
            }
        }
        open(Cause.PAUSE_FOR_ABSENCE, now);
        return true;
    }

    @Override
    public void pause(long now) {
        if (pause != Cause.PAUSE_BY_OPERATOR) {
            open(Cause.PAUSE_BY_OPERATOR, now);
        }
    }

    @Override
    public void resume(long now) {
        if (pause != null) {
            open(poll.complete() ? goingOn() : Cause.PAUSE_FOR_ABSENCE, now);
        }
    }

    private long number() {
        return look == null ? log.course().round() : look.round();
    }

    private boolean wantsBits() {
        Message.Down asked = poll.message();
        return asked instanceof Message.Read
                || (asked instanceof Message.Round round && round.step() == Step.STAY)
                || (asked instanceof Message.Look step && step.step() == Step.STAY);
    }

    private void play(Member member, Message.Answer answer, long now) {
        member.answeredAfter(now - poll.startedAt());
        if (answer instanceof Message.Fault fault) {
            roster.blame(member, now, "voided a round: " + fault.text());
            roundIsVoid = true;
            // A node whose reading failed has still held its action, so the others may finish the step and vouch.
            if (fault.part() != Message.Part.SENSOR || !wantsBits() || look != null) {
                playAgain(false, now);
                return;
            }
        } else if (answer instanceof Message.Bit bit) {
            bits.set(member.seat, bit.value());
            member.sent(bit.value());
            member.problem = null;
        }
        if (poll.complete()) {
            nextStep(now);
        }
    }

    private void nextStep(long now) {
        log.vouch();
        Course course = log.course();
        if (roundIsVoid) {
            playAgain(true, now);
        } else if (look != null) {
            nextStepOf(look, now);
        } else if (course.ending() != null) {
            ending = course.ending();
        } else if (!wantsBits()) {
            poll.start(new Message.Read(trial, log.take(), course.round()), now);
        } else {
            previous = log.count(bits);
            if (course.round() > furthest) {
                furthest = course.round();
                faults = 0;
            }
            announceRound(now);
        }
    }

    private void nextStepOf(Message.Look played, long now) {
        if (played.step() == Step.CLOSE) {
            looks.hear(!bits.isEmpty());
            faults = 0;
            announceRound(now);
        } else if (wantsBits()) {
            look = looks.close(played.glance());
            poll.start(look, everyone, Step.CLOSE, now);
        } else {
            poll.start(new Message.Read(trial, log.take(), played.round()), now);
        }
    }

    private void playAgain(boolean onlyThisRound, long now) {
        if (look != null && log.course().ending() != null && faults + 1 >= FAULTS_BEFORE_PAUSE) {
            // The learner has ended, and the check must not keep the trial from doing so.
            looks.giveUp();
            faults = 0;
        }
        if (++faults < FAULTS_BEFORE_PAUSE) {
            log.open(Cause.PART_FAULT, onlyThisRound);
            announceTake(Cause.PART_FAULT, now);
        } else {
            warnings.raise("faults", now, "paused: one round after another is void; it will be tried again shortly");
            retryAt = now + roster.timeoutNanos();
            open(Cause.PAUSE_FOR_FAULTS, now);
        }
    }

    private boolean resumeIfAble(long now) {
        boolean able = pause != null
                && pause != Cause.PAUSE_BY_OPERATOR
                && poll.complete()
                && now >= retryAt
                && !roster.suspectsTwins(now);
        if (able) {
            if (pause != Cause.PAUSE_FOR_FAULTS) {
                port.inform("all nodes are there; " + (goingOn() == Cause.START ? "starting" : "playing on"));
            }
            open(goingOn(), now);
        }
        return able;
    }

    /** A pause that breaks off a round makes it void, so a paused trial without rounds of either kind has never played. */
    private Cause goingOn() {
        return log.ledger().rounds() == 0 && log.ledger().voidRounds() == 0 ? Cause.START : Cause.RESUME;
    }

    private void open(Cause cause, long now) {
        openFor(List.of(), cause, now);
    }

    /** A node ignores a take's announcement until it is welcome, and no welcome may name a take that is not durable. */
    private void openFor(List<Member> newcomers, Cause cause, long now) {
        log.open(cause, false);
        newcomers.forEach(member -> admission.welcome(member, log));
        announceTake(cause, now);
    }

    private void announceTake(Cause cause, long now) {
        roundIsVoid = false;
        previous = null;
        look = null;
        looks.takeOpened();
        pause = cause.pauses() ? cause : null;
        if (cause.pauses()) {
            poll.start(new Message.Pause(trial, log.take()), now);
        } else {
            announceRound(now);
        }
    }

    private void announceRound(long now) {
        boolean displaced = previous == null || look != null;
        look = looks.next();
        if (look != null) {
            pace.playing(log.take(), -1, look.step() == Step.MOVE);
            poll.start(look, everyone, look.step(), now);
            return;
        }
        Course course = log.course();
        Step step = course.ending() != null ? Step.CLOSE : displaced || course.moves() ? Step.MOVE : Step.STAY;
        if (step != Step.CLOSE) {
            pace.playing(log.take(), course.round(), step == Step.MOVE);
        }
        poll.start(new Message.Round(trial, log.take(), course.round(), step, previous), now);
    }
}
