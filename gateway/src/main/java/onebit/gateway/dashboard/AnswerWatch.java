package onebit.gateway.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import onebit.config.Printable;
import onebit.internal.learn.track.Cue;
import onebit.internal.learn.track.TrackCourse;
import onebit.internal.protocol.GaugeProgress;
import onebit.internal.protocol.GaugeProgress.State;
import onebit.internal.protocol.TrackView;
import onebit.internal.watch.AnswerWelfare;
import onebit.internal.watch.SimulatedWelfare;
import onebit.internal.watch.TrackedFleet;
import onebit.internal.watch.TrialFacts;
import onebit.internal.watch.Valuation;
import onebit.protocol.Message;
import onebit.protocol.gateway.TrialView;
import org.jspecify.annotations.Nullable;

/** Learns one trial's {@link TrialFacts} from its telemetry, or from its simulated world. */
final class AnswerWatch {
    /** A tracking fleet reads far more often, so a figure of this age no longer says how it is doing. */
    private static final Duration STALE = Duration.ofMinutes(30);

    private static final Duration STORE_EVERY = Duration.ofMinutes(2);

    /** A name of this many characters fits a line of the journal in any script. */
    private static final int LONGEST_NAME = 70;

    private final TrialFacts facts;
    private final int nodes;
    private final List<FleetReading> safeReadings;
    private final List<FleetReading> answerReadings;
    private final FleetReading current;
    private final Deque<Double> underAgreed = new ArrayDeque<>();
    private @Nullable List<Integer> agreed;
    private @Nullable List<Integer> safeActions;
    private GaugeProgress counted = GaugeProgress.NONE;
    private long round = -1;
    private long namedChanges;
    private Instant storedAt = Instant.EPOCH;

    AnswerWatch(int nodes, Map<String, String> kept) {
        this.nodes = nodes;
        facts = new TrialFacts(kept);
        safeReadings = gauging();
        answerReadings = gauging();
        current = new FleetReading(nodes);
    }

    TrialFacts facts() {
        return facts;
    }

    void heard(int seat, Telemetry message, boolean tracks, Instant now) {
        if (message.action() < 0) {
            return;
        }
        if (tracks) {
            name(seat, message.action(), message.sample().name());
        }
        if (message.step() >= 0 && message.step() < GaugeProgress.READINGS) {
            if (message.gauge().equals("safe")) {
                safeReadings.get(message.step()).add(seat, message);
            } else if (message.gauge().equals("answer")) {
                answerReadings.get(message.step()).add(seat, message);
            }
        } else if (agreed != null && message.sample().round() >= 0) {
            follow(seat, message, agreed, now);
        }
    }

    /** Takes the trial as it stands. */
    void saw(
            TrialView view,
            @Nullable TrackedFleet fleet,
            GaugeProgress gaugings,
            @Nullable SimulatedWelfare world,
            Instant now) {
        List<Integer> setting = AnswerWelfare.setting(view, fleet);
        if (fleet != null && view.ending() == null) {
            learnNames(view, fleet, world);
        }
        if (world != null) {
            facts.comeFrom(TrialFacts.Source.SIMULATION);
            facts.valueSafe(world.of(Collections.nCopies(nodes, Cue.SAFE)));
            if (setting != null) {
                facts.valueAnswer(setting, world.of(setting));
            }
        } else {
            count(gaugings, now);
            if (fleet != null) {
                track(setting, fleet, now);
            }
        }
        if (Duration.between(storedAt, now).abs().compareTo(STORE_EVERY) >= 0) {
            storedAt = now;
            facts.storeDrift();
        }
    }

    private void count(GaugeProgress gaugings, Instant now) {
        if (!gaugings.equals(GaugeProgress.NONE)) {
            facts.comeFrom(TrialFacts.Source.TELEMETRY);
        }
        if (gaugings.safe() == State.VOUCHED && counted.safe() != State.VOUCHED) {
            safeActions = setting(safeReadings);
            facts.valueSafe(mean(safeReadings, now));
        }
        if (gaugings.answer() == State.VOUCHED && counted.answer() != State.VOUCHED) {
            List<Integer> held = setting(answerReadings);
            if (held != null) {
                facts.valueAnswer(held, mean(answerReadings, now));
            }
        }
        counted = gaugings;
    }

    private void track(@Nullable List<Integer> setting, TrackedFleet fleet, Instant now) {
        Valuation last = facts.answer(setting);
        Instant readAt = last == null ? null : last.time();
        boolean stale = readAt != null && Duration.between(readAt, now).compareTo(STALE) > 0;
        if (setting != null && (stale || !fleet.view().status().away().isEmpty())) {
            facts.valueAnswer(setting, null);
            underAgreed.clear();
        } else if (setting == null || !setting.equals(agreed)) {
            underAgreed.clear();
        }
        agreed = setting;
    }

    /** Counts a round in which every node held its agreed action, and so none a probe. */
    private void follow(int seat, Telemetry message, List<Integer> setting, Instant now) {
        if (message.sample().round() != round) {
            round = message.sample().round();
            current.clear();
        }
        current.add(seat, message);
        if (!current.complete()) {
            return;
        }
        if (current.setting().equals(withSafeActions(setting))) {
            underAgreed.addLast(current.welfare());
            if (underAgreed.size() > GaugeProgress.READINGS) {
                underAgreed.removeFirst();
            }
            facts.valueAnswer(setting, Valuation.measured(underAgreed, now));
        }
        current.clear();
    }

    private List<Integer> withSafeActions(List<Integer> setting) {
        List<Integer> safe = safeActions;
        return safe == null
                ? setting
                : IntStream.range(0, nodes)
                        .mapToObj(seat -> setting.get(seat) == Cue.SAFE ? safe.get(seat) : setting.get(seat))
                        .toList();
    }

    private void learnNames(TrialView view, TrackedFleet fleet, @Nullable SimulatedWelfare world) {
        for (int seat = 0; seat < nodes; seat++) {
            Message.Done named = view.nodes().get(seat).answer();
            if (named != null) {
                name(seat, named.action(), named.name());
            }
        }
        // Simulated hours pass so fast that most of what the nodes name is never in a view.
        for (TrackView.Change change : fleet.view().latest()) {
            if (world != null && change.number() >= namedChanges) {
                namedChanges = change.number() + 1;
                for (int seat = 0; seat < nodes; seat++) {
                    for (int action : List.of(
                            change.agreement().before().get(seat),
                            change.agreement().after().get(seat))) {
                        if (action != Cue.SAFE) {
                            name(seat, action, world.actionName(seat, action));
                        }
                    }
                }
            }
        }
    }

    private void name(int seat, int action, String name) {
        if (action < TrackCourse.MAX_ACTIONS) {
            String text = Printable.of(name);
            facts.name(
                    seat,
                    action,
                    text.length() <= LONGEST_NAME
                            ? text
                            : text.substring(0, text.offsetByCodePoints(LONGEST_NAME, -1)) + "…");
        }
    }

    private List<FleetReading> gauging() {
        return Stream.generate(() -> new FleetReading(nodes))
                .limit(GaugeProgress.READINGS)
                .toList();
    }

    private static @Nullable List<Integer> setting(List<FleetReading> readings) {
        return readings.stream()
                .filter(FleetReading::complete)
                .findFirst()
                .map(FleetReading::setting)
                .orElse(null);
    }

    private static @Nullable Valuation mean(List<FleetReading> readings, Instant now) {
        return Valuation.measured(
                readings.stream()
                        .filter(FleetReading::complete)
                        .map(FleetReading::welfare)
                        .toList(),
                now);
    }
}
