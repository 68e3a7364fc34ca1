package onebit.protocol.gateway;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import onebit.internal.learn.track.TrackCourse;
import onebit.internal.protocol.CheckOutcome;
import onebit.internal.protocol.GaugeProgress;
import onebit.internal.protocol.Pace;
import onebit.internal.protocol.TrackStanding;
import onebit.internal.protocol.TrackView;
import onebit.learn.Ending;
import onebit.learn.Setup;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.Warnings;
import onebit.protocol.Wire;
import onebit.protocol.gateway.Admission.Arrival;
import org.jspecify.annotations.Nullable;

/**
 * The gateway's state machine for one trial. One thread hands it what arrives, and calls {@link #tick} when {@link #due}
 * has passed. Times are monotonic nanoseconds, positive. It goes on from wherever its ledger stands.
 *
 * <p>Any call throws {@link IllegalArgumentException}, with a message for users, on finding that the nodes cannot run
 * the trial's learner.
 */
public final class GatewayMachine {
    private final Ledger ledger;
    private final GatewayPort port;
    private final int trial;
    private final Warnings warnings;
    private final Roster roster;
    private final Admission admission;
    private final Pace pace;

    /** Null until the set-up, and for good if the trial is aborted before that. */
    private @Nullable TrialLog log;

    private TrialStage stage;
    private GaugeProgress gauged = GaugeProgress.NONE;
    private long stale;
    private boolean relearn;

    /**
     * Starts or resumes the ledger's trial.
     *
     * @param timeout how long a node may stay silent before the trial pauses for it
     * @param hold whether it starts paused, as it does anyway if the operator had paused it
     */
    public GatewayMachine(Ledger ledger, GatewayPort port, Duration timeout, boolean hold, long now) {
        this.ledger = ledger;
        this.port = port;
        trial = ledger.charter().trial();
        warnings = new Warnings(port);
        roster = new Roster(ledger.charter(), port, warnings, timeout);
        admission = new Admission(ledger, port, roster);
        pace = port.pace();
        Setup setup = ledger.setup();
        TrackStanding standing = ledger.standing();
        Ledger.Take last = ledger.take();
        Ending ending = ledger.ending();
        log = setup == null ? null : tracks() ? trackLog(setup) : new RoundLog(ledger, setup);
        boolean held = hold
                || (standing != null ? standing.paused() : last != null && last.cause() == Cause.PAUSE_BY_OPERATOR);
        if (ending != null) {
            stage = new Handover(ledger, port, ending).start(now);
        } else if (log instanceof RoundLog rounds) {
            stage = new Rounds(rounds, roster, admission, port, warnings).restart(held, now);
        } else if (log instanceof TrackLog track) {
            stage = new Tracking(track, roster, admission, port, warnings, pace).start(List.of(), held, now);
        } else {
            stage = new Gathering(ledger, port).start(held, now);
        }
    }

    public Phase phase() {
        return stage.phase();
    }

    /** Returns whether a committed node has said that its world has changed, since this was last asked. */
    public boolean takeRelearnRequest() {
        boolean asked = relearn;
        relearn = false;
        return asked;
    }

    /** Takes the payload of a message on a node's topic. */
    public void receive(String sender, byte[] payload, long now) {
        Member member = roster.find(sender);
        Message message = Wire.decode(payload);
        if (member == null || !(message instanceof Message.Up)) {
            roster.drop(sender, payload, message, now);
        } else if (message.trial() != trial) {
            stale++;
            if (message instanceof Message.Answer) {
                warnings.raise("stale", now, "ignoring messages of another trial from " + member.id);
            } else if (message instanceof Message.Hello hello) {
                // Lets a node try its topics without joining anything.
                port.tell(member.id, new Message.Wait(hello.trial(), hello.nonce()));
            }
        } else if (message instanceof Message.Answer answer) {
            answer(member, answer, now);
        } else if (message instanceof Message.Hello hello) {
            hello(member, hello, now);
        } else if (message instanceof Message.Fetch fetch) {
            if (log instanceof RoundLog rounds) {
                admission.sendHistory(member, fetch, rounds, now);
            }
        } else if (message instanceof Message.Done done) {
            if (stage instanceof Tracking && done.action() != Message.Done.NO_ACTION) {
                member.named = done;
                if (done.action() < TrackCourse.MAX_ACTIONS) {
                    member.names.put(done.action(), done.name());
                }
            } else if (!(stage instanceof Handover handover && handover.accept(member, done, now))) {
                stale++;
            }
        } else {
            relearn |= phase() == Phase.ENDED;
        }
    }

    /** Takes what the broker says of a node's connection. It speeds things up and explains them, and no answer depends on it. */
    public void availability(String sender, boolean online, long now) {
        Member member = roster.find(sender);
        if (member != null) {
            member.online = online;
            member.present &= online;
            // The others must not give up their models for a node that has gone again.
            member.misfit &= online;
            if (online) {
                stage.poll().hurry(now);
            } else if (stage instanceof Tracking tracking) {
                tracking.lose(member, "its connection has ended", now);
            } else if (stage instanceof Gauging gauging) {
                gauging.giveUp("the connection of " + member.id + " has ended", now);
            }
        }
    }

    public long due() {
        return phase() == Phase.ENDED ? Long.MAX_VALUE : stage.due();
    }

    public void tick(long now) {
        if (now < due()) {
            return;
        }
        List<Member> away = roster.overdue(stage.poll(), now);
        if (!stage.moveOn(away, now)) {
            if (!away.isEmpty()) {
                warnings.raise("waiting", now, "waiting for " + Roster.names(away));
            }
            stage.poll().repeat(now);
        }
    }

    /** Stops play until {@link #resume}. While nodes are being gathered, it holds back the first round. */
    public void pause(long now) {
        stage.pause(now);
    }

    /** Plays on as soon as every node is there. */
    public void resume(long now) {
        stage.resume(now);
    }

    /** Ends the trial without an answer. After its end, stops waiting for nodes that have not answered that. */
    public void abort(long now) {
        if (stage instanceof Handover handover) {
            handover.abort();
        } else if (stage instanceof Gauging gauging && gauging.ofAnswer()) {
            gauging.giveUp("the operator would not wait", now);
        } else {
            end(Ending.ABORTED, now);
        }
    }

    public TrialView view(long now) {
        Map<Integer, Message.Done> answers = ledger.answers();
        Ending ending = ledger.ending();
        Phase phase = phase();
        Poll poll = stage.poll();
        boolean tracking = stage instanceof Tracking;
        return new TrialView(
                ledger.charter(),
                phase,
                stage.pauseCause(),
                log instanceof TrackLog track ? track.rounds() : ledger.rounds(),
                ending != null && ending.answered()
                        ? 1
                        : log instanceof RoundLog rounds ? rounds.course().progress() : 0,
                log instanceof TrackLog track ? track.voidRounds() : ledger.voidRounds(),
                ending,
                Duration.ofNanos(now - poll.startedAt()),
                roster.dropped(),
                stale,
                roster.members().stream()
                        .map(one -> one.view(
                                phase != Phase.ENDED && poll.awaits(one.seat),
                                tracking ? one.named : answers.get(one.seat)))
                        .toList());
    }

    /** Returns a tracking trial as it stands, or null before its set-up and under any other learner. */
    public @Nullable TrackView trackView() {
        return log instanceof TrackLog track ? track.view() : null;
    }

    /** Returns how far this gateway has come with having the welfare of the safe setting and of the answer measured. */
    public GaugeProgress gaugings() {
        return stage instanceof Gauging gauging ? gauged.with(gauging.ofAnswer(), gauging.state()) : gauged;
    }

    /** Returns what the check for a moved world has come to, or null if the trial has none. */
    public @Nullable CheckOutcome check() {
        return stage instanceof Rounds rounds ? rounds.looks().outcome() : ledger.check();
    }

    /**
     * Returns the nodes without which a tracking trial might begin: those that have not said hello, once others have and
     * no new one has come for so long. Otherwise it is empty.
     */
    public List<NodeId> missing(Duration patience, long now) {
        return tracks() && stage instanceof Gathering gathering ? gathering.missing(patience, now) : List.of();
    }

    /** Returns the nodes that a tracking trial goes on without because their number of actions has changed. */
    public List<NodeId> misfits() {
        return roster.members().stream()
                .filter(member -> member.misfit && !member.present)
                .map(member -> member.id)
                .toList();
    }

    /**
     * Notes that the gateway is about to stop. A tracking trial stores its counts and sends its nodes to their agreed
     * actions, so that none holds a probe until it notices the silence. The next gateway plays on.
     */
    public void leave(long now) {
        if (stage instanceof Tracking tracking) {
            tracking.leave(now);
        }
    }

    private void hello(Member member, Message.Hello hello, long now) {
        boolean known = member.hello != null;
        Arrival arrival = admission.admit(member, hello, log, now);
        if (arrival == Arrival.REFUSED) {
            return;
        }
        if (log == null) {
            admission.putOff(member);
            if (stage instanceof Gathering gathering && gathering.completedBy(member, now)) {
                setUp(gathering, now);
            }
        } else if (stage instanceof Gauging gauging) {
            admission.welcome(member, log);
            if (arrival != Arrival.REPEATED) {
                gauging.giveUp(member.id + " let go of its action", now);
            }
        } else if (stage instanceof Rounds rounds) {
            rounds.rejoin(member, arrival, now);
        } else if (stage instanceof Tracking tracking) {
            tracking.rejoin(member, arrival, known, now);
        } else {
            // It needs its seat and the history to work out what to commit to.
            admission.welcome(member, log);
            stage.poll().hurry(now);
        }
    }

    private void setUp(Gathering gathering, long now) {
        TrialLog fresh = tracks() ? admission.setUp(this::trackLog) : admission.setUp();
        log = fresh;
        LongFunction<TrialStage> play = then -> play(fresh, gathering.pauseCause() != null, then);
        if (Gauging.possible(roster, port)) {
            roster.members().forEach(member -> admission.welcome(member, fresh));
            gauge(gathering, false, play, now);
        } else {
            stage = play.apply(now);
        }
    }

    private TrialStage play(TrialLog fresh, boolean held, long now) {
        return fresh instanceof TrackLog track
                ? new Tracking(track, roster, admission, port, warnings, pace).start(roster.members(), held, now)
                : new Rounds((RoundLog) fresh, roster, admission, port, warnings).start(held, now);
    }

    private boolean tracks() {
        return !ledger.charter().settings().algorithm().ends();
    }

    private TrackLog trackLog(Setup setup) {
        return new TrackLog(ledger, setup, pace, new TrackNews(port, roster.members()));
    }

    private void answer(Member member, Message.Answer answer, long now) {
        if (stage instanceof Gauging gauging) {
            stale += gauging.accept(member, answer, now) ? 0 : 1;
        } else if (stage instanceof Rounds rounds && rounds.accept(member, answer, now)) {
            Ending ending = rounds.ending();
            if (ending != null) {
                end(ending, now);
            }
        } else if (!(stage instanceof Tracking tracking && tracking.accept(member, answer, now))) {
            member.answeredLate(answer.take(), now);
            stale++;
        }
    }

    private void end(Ending ending, long now) {
        if (stage instanceof Rounds rounds) {
            rounds.looks().conclude(ending);
        } else if (stage instanceof Tracking tracking) {
            tracking.close(now);
        }
        ledger.end(ending);
        Handover handover = new Handover(ledger, port, ending);
        if (ending.answered() && Gauging.possible(roster, port)) {
            gauge(handover, true, handover::start, now);
        } else {
            stage = handover.start(now);
        }
    }

    private void gauge(TrialStage shownAs, boolean answer, LongFunction<TrialStage> next, long now) {
        LongConsumer goOn = then -> {
            gauged = gaugings();
            stage = next.apply(then);
        };
        stage = new Gauging(shownAs, ledger.charter(), RoundLog.lastTake(ledger), answer, port, goOn).start(now);
    }
}
