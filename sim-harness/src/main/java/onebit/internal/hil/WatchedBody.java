package onebit.internal.hil;

import onebit.agent.run.Body;
import onebit.gateway.dashboard.Sample;
import onebit.internal.learn.track.Curve;
import onebit.protocol.NodeId;
import onebit.protocol.node.NodeRules;
import onebit.protocol.node.PartFailure;
import onebit.sim.hil.Audience;

/** A node's parts and curve, whose readings an audience sees too. */
record WatchedBody(Body parts, NodeId id, NodeRules rules, Curve curve, Audience audience) implements Body {
    @Override
    public void apply(int action) throws PartFailure {
        parts.apply(action);
    }

    @Override
    public Measurement measure(int action, long round) throws PartFailure {
        Measurement measured = parts.measure(action, round);
        String name = rules.actions().get(action);
        double weight = rules.preferences().weight();
        audience.sampled(id.name(), new Sample(round, name, measured.reading(), measured.utility(), weight));
        return measured;
    }
}
