package onebit.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import onebit.internal.watch.StallAdvice;
import onebit.learn.Algorithm;
import onebit.protocol.Fleet;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokerAdviceTest {
    private static final Charter CHARTER =
            TrackViews.trial(Algorithm.RACE, null).charter();

    private final AtomicLong clock = new AtomicLong();
    private final List<String> said = new ArrayList<>();

    private static TrialView view(Phase phase, long rounds) {
        List<TrialView.Node> nodes = TrackViews.IDS.stream()
                .map(id -> new TrialView.Node(id, !id.name().equals("door"), false, Duration.ZERO, "", null, null))
                .toList();
        return new TrialView(CHARTER, phase, null, rounds, 0, 0, null, Duration.ZERO, 0, 0, nodes);
    }

    @ParameterizedTest
    @CsvSource({"44, 90, 1", "44, 200, 1", "44, 1100, 0", "44, 2, 0", "0, 90, 0"})
    void aStallIsNamedOnceAndOnlyWhereItIsARealShareOfARound(long stall, long round, int warnings) {
        Watcher advice = new StallAdvice(Duration.ofMillis(stall), clock::get, said::add);
        for (int played = 0; played < 50; played++) {
            advice.saw(view(Phase.EXPLORING, played));
            clock.addAndGet(round * 1_000_000);
        }

        assertThat(said).hasSize(warnings).allMatch(text -> text.contains("set_tcp_nodelay true"));
    }

    @Test
    void aNodeThatIsNeverHeardBringsOneHintAtThePrefix() {
        Duration timeout = Duration.ofSeconds(15);
        TrialPlan plan = new TrialPlan(
                new Fleet("office", "site"), TrackViews.IDS, CHARTER.settings(), null, timeout, null, false);
        Watcher advice = new UnheardNodes(plan, clock::get, said::add);
        advice.saw(view(Phase.GATHERING, 0));
        assertThat(said).isEmpty();

        clock.addAndGet(timeout.toNanos());
        advice.saw(view(Phase.GATHERING, 0));
        advice.saw(view(Phase.GATHERING, 0));

        assertThat(said).singleElement().asString().contains("from door under site/onebit/office", "prefix");
    }
}
