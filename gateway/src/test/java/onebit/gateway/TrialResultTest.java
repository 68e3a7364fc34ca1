package onebit.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Settings;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Charter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TrialResultTest {
    private static final Charter CHARTER =
            new Charter(1, List.of(new NodeId("a")), new Settings(Algorithm.RACE, Settings.UNLIMITED, 0), 0);
    private static final Map<Integer, Message.Done> ANSWERS = Map.of(0, new Message.Done(1, 0, "on"));

    @ParameterizedTest
    @EnumSource(names = {"FINISHED", "NOTHING_FEASIBLE"})
    void aWorldThatMovedIsSaidWithWhatToDoWhetherOrNotThereIsAnAnswer(Ending ending) {
        TrialResult result = new TrialResult(CHARTER, ending, 9, 0, ANSWERS, false, 91);

        assertThat(result.text()).contains("The world moved", "use track");
        assertThat(result.json().toString()).contains("\"rounds\":9,", "\"steady\":false", "\"check_rounds\":91");
        assertThat(result.committed()).isEqualTo(ending.answered());
    }

    @Test
    void aTrialThatDidNotLookSaysNothingOfTheWorld() {
        TrialResult result = new TrialResult(CHARTER, Ending.FINISHED, 9, 0, ANSWERS);

        assertThat(result.text().lines()).containsExactly("race after 9 rounds (0 void): finished", "  a  on");
        assertThat(result.json().toString()).contains("\"steady\":null", "\"check_rounds\":0");
    }
}
