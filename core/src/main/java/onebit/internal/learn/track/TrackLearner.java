package onebit.internal.learn.track;

import onebit.learn.Preferences;
import onebit.learn.Setup;
import org.jspecify.annotations.Nullable;

/**
 * The private side of one agent under {@code track}. It sees its own readings, its own curve and the cues. Its memory
 * has a limit, and it is used by one thread.
 */
public final class TrackLearner {
    private final int[] shape;
    private final int seat;
    private final Appraisal appraisal;
    private final ModelWatch watch;
    private final TriedSettings tried = new TriedSettings();
    private boolean modelled;
    private long revision;
    private ProbeLog probes;
    private ProbeLog reprobes;
    private int refitStamp;
    private boolean feltLastRefit;
    private LagGauge lag = new LagGauge(0, 0);
    private @Nullable FormContest contest;
    private @Nullable Outlook outlook;

    /** NaN after a start, at which the curve may have changed. */
    private double missWhenAsked = Double.NaN;

    /** The last two cues with their readings, until all have vouched for their rounds. */
    private @Nullable Cue last;

    private @Nullable Cue lastButOne;
    private double lastReading;
    private double lastButOneReading;

    /** Whether the last reading that was taken in was a probe's, with nothing broken off since. */
    private boolean probing;

    /** A time that never goes back, and the time that the last cue stated. */
    private long millis;

    private long cueMillis;

    /**
     * Starts an agent. The preferences and the curve may differ from those under which the model was saved.
     *
     * @param saved what {@link #save} last returned in this trial, or null. Bytes that do not fit are as good as none.
     */
    public TrackLearner(Setup setup, int seat, Preferences preferences, Curve curve, byte @Nullable [] saved) {
        this.seat = seat;
        shape = JointSettings.shape(setup);
        appraisal = new Appraisal(preferences, curve, JointSettings.unit(setup));
        ReadingModel model = saved == null ? null : ReadingModel.fromBytes(saved, shape, seat);
        modelled = model != null;
        watch = new ModelWatch(shape, model == null ? ReadingModel.blank(shape, seat) : model);
        probes = new ProbeLog(0, shape.length);
        reprobes = new ProbeLog(0, shape.length);
    }

    /**
     * Returns the bit for a cue. Call it once for each cue. A reading is put aside until two more cues have come without
     * an {@link #interrupt}, since by then all have vouched for its round. A fit may keep it busy for a moment.
     *
     * @param reading in the sensor's units; NaN under {@code THINK}, and where the sensor failed
     */
    public boolean answer(Cue cue, double reading) {
        // This is still the time of the last cue, which came just after that reading was taken.
        if (lastButOne != null && lastButOne.kind() != Cue.Kind.THINK) {
            takeIn(lastButOne, lastButOneReading);
        }
        // A time that goes back is a new gateway's, and the readings before it may be of any age.
        millis += cue.timeMillis >= cueMillis ? cue.timeMillis - cueMillis : Ambient.WINDOW_MILLIS;
        cueMillis = cue.timeMillis;
        lastButOne = last;
        lastButOneReading = lastReading;
        last = cue;
        lastReading = reading;
        return bit(cue.query, cue.held);
    }

    /** Notes that play was broken off, and drops the readings that have not been vouched for. */
    public void interrupt() {
        last = null;
        lastButOne = null;
        probing = false;
        outlook = null;
        watch.interrupt();
    }

    /** Returns a number that changes whenever {@link #save} would. It begins at 0. */
    public long revision() {
        return revision;
    }

    /** Returns the model, in a format that has a version. */
    public byte[] save() {
        return modelled ? watch.model().toBytes(shape) : new byte[0];
    }

    private void takeIn(Cue cue, double reading) {
        Query query = cue.query;
        boolean read = Double.isFinite(reading);
        switch (query.topic) {
            case WATCH -> watch.add(cue.held, reading, millis);
            case TRY -> {
                tried.add(cue.held, reading);
                watch.forget();
            }
            case RUNG -> {
                lag = lag.named(query.stamp);
                lag.add(query.detail, read ? reading : Double.NaN);
            }
            case PROBE -> probes = added(probes, cue, reading);
            case REPROBE -> reprobes = added(reprobes, cue, reading);
            default -> {}
        }
        if (query.topic != Topic.RUNG) {
            probing = read && (query.topic == Topic.PROBE || query.topic == Topic.REPROBE);
        }
    }

    private ProbeLog added(ProbeLog old, Cue cue, double reading) {
        ProbeLog log = old.stamp == cue.query.stamp ? old : new ProbeLog(cue.query.stamp, shape.length);
        if (Double.isFinite(reading)) {
            log.add(cue.held, reading, probing);
        }
        return log;
    }

    private boolean bit(Query query, int[] held) {
        return switch (query.topic) {
            case PASS, RUNG, PROBE, TRY, REPROBE -> false;
            case WATCH -> watch.changedSince(missWhenAsked, query.detail);
            case MARK -> {
                missWhenAsked = watch.miss();
                yield false;
            }
            case LAGGED -> lag.stamp == query.stamp && lag.lagged(query.detail, shape.length);
            case FIT -> fit(query);
            case WANTS_PROBES -> contest != null && contest.wantsProbes();
            case ADOPT -> adopt(query.detail);
            case POOR -> watch.model().accuracy.poor();
            case MODELLED -> modelled;
            case READING -> watch.reading();
            case UNDER -> watch.underThreshold(appraisal);
            case GAIN, PLAIN_GAIN, MEASURED_GAIN, MEASURED_PLAIN_GAIN -> gain(query, held) > query.cuts[seat];
            case SURPRISED -> watch.surprised();
            case JUMPED -> watch.jumped();
            case EXPLAINS -> watch.explains(query.reference, query.candidate);
            case REFIT -> refit(query, held);
            case FEELS ->
                (query.stamp != 0 && query.stamp == refitStamp) ? feltLastRefit : watch.feels(held, query.detail);
        };
    }

    private boolean fit(Query query) {
        if (query.detail == 0) {
            probing = false;
            contest = probes.stamp == query.stamp ? new FormContest(probes, shape, seat, contest) : null;
        }
        return contest != null && contest.tryNext();
    }

    private boolean adopt(int played) {
        ReadingModel best = contest == null ? null : contest.best();
        if (contest == null || best == null || (modelled && 2 * contest.probes() < played)) {
            return false;
        }
        modelled = true;
        replace(best, true);
        return true;
    }

    private boolean refit(Query query, int[] held) {
        // What each own action brings by itself, such as a channel's foreign interference, passes and is the ambient's.
        boolean ambient = query.detail == seat && watch.model().form.separatesOwnActions();
        if (!modelled || reprobes.stamp != query.stamp || ambient || watch.drowned()) {
            return false;
        }
        EffectRefit measured =
                new EffectRefit(watch.model(), reprobes, query.detail, shape[query.detail], held, watch.volatility());
        ReadingModel refitted = measured.refitted(shape);
        refitStamp = query.stamp;
        feltLastRefit = measured.felt();
        if (refitted != null) {
            replace(refitted, false);
        }
        return refitted != null;
    }

    private void replace(ReadingModel model, boolean whole) {
        watch.replace(model, whole);
        outlook = null;
        revision++;
    }

    /** An agent that lacks a reading has no opinion. */
    private double gain(Query query, int[] held) {
        int[] from = query.reference;
        int[] to = query.candidate;
        if (outlook == null || outlook.stamp != query.stamp) {
            outlook = watch.outlook(query.stamp, appraisal, held, millis);
            missWhenAsked = outlook.miss;
        }
        if (query.topic == Topic.GAIN) {
            return outlook.gain(from, to);
        } else if (query.topic == Topic.PLAIN_GAIN) {
            return outlook.plainGain(from, to);
        }
        double before = tried.reading(from);
        double after = tried.reading(to);
        int was = Math.max(0, from[seat]);
        int is = Math.max(0, to[seat]);
        if (!Double.isFinite(before) || !Double.isFinite(after)) {
            return 0;
        }
        return query.topic == Topic.MEASURED_GAIN
                ? appraisal.worth(after, is) - appraisal.worth(before, was)
                : appraisal.plain(after, is) - appraisal.plain(before, was);
    }
}
