package onebit.gateway;

import java.time.Duration;
import java.util.List;
import onebit.internal.learn.track.Activity;
import onebit.internal.learn.track.Agreement;
import onebit.internal.learn.track.Cue;
import onebit.internal.learn.track.TrackStatus;
import onebit.internal.protocol.TrackView;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Settings;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;

/** Views of a fleet of desk, door and window. */
public final class TrackViews {
    public static final List<NodeId> IDS = List.of(new NodeId("desk"), new NodeId("door"), new NodeId("window"));

    private TrackViews() {}

    /** Returns a trial in which desk last named its action 2, and door its action 0. */
    public static TrialView trial(Algorithm algorithm, Ending ending) {
        List<TrialView.Node> nodes = List.of(
                new TrialView.Node(IDS.get(0), true, false, Duration.ZERO, "", null, new Message.Done(1, 2, "full")),
                new TrialView.Node(IDS.get(1), true, false, Duration.ZERO, "", null, new Message.Done(1, 0, "off")),
                new TrialView.Node(IDS.get(2), true, false, Duration.ZERO, "", null, null));
        Charter charter = new Charter(algorithm.code(), IDS, new Settings(algorithm, Settings.UNLIMITED, 0), 0);
        Phase phase = ending == null ? Phase.EXPLORING : Phase.ENDED;
        return new TrialView(charter, phase, null, 1_000_000_000, 0, 0, ending, Duration.ZERO, 0, 0, nodes);
    }

    public static TrackView calibrating() {
        List<Integer> none = List.of();
        return new TrackView(new TrackStatus(Activity.CALIBRATING, null, none, none, none, none, false, 0), List.of());
    }

    /** Returns a fleet that has moved twice. Window is away and has no action; door seems dead and is under its threshold. */
    public static TrackView troubled() {
        List<Integer> first = List.of(1, 1, Cue.SAFE);
        List<Integer> second = List.of(2, 1, Cue.SAFE);
        return new TrackView(
                new TrackStatus(Activity.WATCHING, second, List.of(2), List.of(1), List.of(), List.of(1), true, 3),
                List.of(
                        new TrackView.Change(
                                0, 0, new Agreement(List.of(Cue.SAFE, Cue.SAFE, Cue.SAFE), first, Double.NaN)),
                        new TrackView.Change(1, 60_000, new Agreement(first, second, 0.25))));
    }
}
