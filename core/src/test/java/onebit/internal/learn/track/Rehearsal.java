package onebit.internal.learn.track;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.learn.Setup;

/** Plays {@code track} on a scene in simulated time. Every cue goes through its bytes, as on the wire. */
final class Rehearsal implements TrackListener {
    private static final long READING_MILLIS = 250;
    private static final long THINKING_MILLIS = 50;

    final Scene scene;
    final Setup setup;
    final TrackLearner[] learners;
    final BitSet present = new BitSet();
    final BitSet blind = new BitSet();
    final List<Agreement> agreements = new ArrayList<>();
    final List<String> findings = new ArrayList<>();

    /** How often each actuator has really moved. */
    final int[] moves;

    final int[] held;
    TrackCourse course;
    boolean mayProbe = true;
    double lagSeconds;
    double wildShare;
    double failingShare;

    /** How often the sensors report, or 0 if they do whenever asked. */
    long reportMillis;

    long millis;
    Consumer<Cue> onCue = cue -> {};

    private final SplittableRandom random;
    private final double[] seen;
    private final double[] reported;
    private final long[] reportedAt;

    Rehearsal(Scene scene, long seed) {
        this.scene = scene;
        random = new SplittableRandom(seed);
        setup = new Setup(
                new Settings(Algorithm.TRACK, Settings.UNLIMITED, 0),
                seed,
                IntStream.range(0, scene.agents)
                        .mapToObj(agent -> scene.preferences(agent).profile())
                        .toList());
        course = new TrackCourse(setup, null, this);
        learners = new TrackLearner[scene.agents];
        Arrays.setAll(learners, agent -> learner(agent, null));
        present.set(0, scene.agents);
        moves = new int[scene.agents];
        held = new int[scene.agents];
        reported = new double[scene.agents];
        reportedAt = new long[scene.agents];
        seen = IntStream.range(0, scene.agents)
                .mapToDouble(agent -> scene.reading(agent, held))
                .toArray();
    }

    TrackLearner learner(int agent, byte[] saved) {
        return new TrackLearner(
                setup,
                agent,
                scene.preferences(agent),
                (reading, action) -> scene.utility(agent, reading, action),
                saved);
    }

    Rehearsal minutes(double minutes) {
        long end = millis + (long) (minutes * 60_000);
        while (millis < end) {
            round();
        }
        return this;
    }

    /** Plays until something is so, and returns how long that took. */
    Duration until(BooleanSupplier condition) {
        long start = millis;
        while (!condition.getAsBoolean()) {
            if (millis - start > Duration.ofHours(6).toMillis()) {
                throw new AssertionError("not so after six hours; found " + findings);
            }
            round();
        }
        return Duration.ofMillis(millis - start);
    }

    /** Plays until the first models have been judged, and then forgets the moves and findings so far. */
    Rehearsal calibrated() {
        until(() -> findings.stream().anyMatch(one -> one.startsWith("CALIBRATED") || one.startsWith("MODELS_POOR")));
        return forget();
    }

    Rehearsal forget() {
        findings.clear();
        agreements.clear();
        Arrays.fill(moves, 0);
        return this;
    }

    void interrupt() {
        course.interrupt(present);
        Arrays.stream(learners).forEach(TrackLearner::interrupt);
    }

    int[] agreed() {
        return course.status().agreed().stream().mapToInt(Integer::intValue).toArray();
    }

    double share() {
        return scene.share(agreed());
    }

    void round() {
        Cue cue = Cue.fromBytes(course.next(millis, mayProbe).toBytes(), setup);
        onCue.accept(cue);
        boolean reads = cue.kind() != Cue.Kind.THINK;
        long passed = reads ? cue.waitMillis() + READING_MILLIS : THINKING_MILLIS;
        millis += passed;
        present.stream().forEach(agent -> {
            int action = Math.max(0, cue.held(agent));
            if (action != held[agent] && cue.kind() != Cue.Kind.MOVE) {
                throw new AssertionError("a cue changed an action without a move");
            }
            moves[agent] += action == held[agent] ? 0 : 1;
            held[agent] = action;
        });
        BitSet bits = new BitSet();
        for (int agent = 0; agent < scene.agents; agent++) {
            if (reads || lagSeconds > 0) {
                double truth = scene.reading(agent, held);
                double left = lagSeconds > 0 ? Math.exp(-passed / 1000.0 / lagSeconds) : 0;
                seen[agent] = truth + (seen[agent] - truth) * left;
            }
            if (present.get(agent)) {
                bits.set(agent, learners[agent].answer(cue, reads && !blind.get(agent) ? read(agent) : Double.NaN));
            }
        }
        course.hear(bits);
    }

    private double read(int agent) {
        if (failingShare > 0 && random.nextDouble() < failingShare) {
            return Double.NaN;
        }
        if (reportMillis == 0
                || (millis + 777L * agent) / reportMillis != (reportedAt[agent] + 777L * agent) / reportMillis) {
            reportedAt[agent] = millis;
            reported[agent] = seen[agent] + scene.noise * random.nextGaussian();
        }
        double reading = reported[agent];
        return random.nextDouble() < wildShare ? reading * random.nextDouble(-2, 5) : reading;
    }

    @Override
    public void agreed(Agreement agreement) {
        agreements.add(agreement);
    }

    @Override
    public void found(Discovery discovery, List<Integer> seats) {
        findings.add(discovery + (seats.isEmpty() ? "" : " " + seats));
    }
}
