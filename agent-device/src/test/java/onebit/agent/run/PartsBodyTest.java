package onebit.agent.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.IOException;
import onebit.agent.config.Interval;
import onebit.agent.config.Sensing;
import onebit.agent.config.Utility;
import onebit.hardware.Actuator;
import onebit.hardware.Sensor;
import onebit.protocol.NodeId;
import onebit.protocol.node.PartFailure;
import org.junit.jupiter.api.Test;

class PartsBodyTest {
    private final Sensor sensor = mock(Sensor.class);
    private final Actuator actuator = mock(Actuator.class);
    private final Sensing sensing = new Sensing(
            new Interval(0, 5000), new Interval(0, 500), 2, Utility.near(400, 200, new double[] {0, 0.125}));
    private final Body body = new PartsBody(new NodeId("desk"), "BH1750", sensor, sensing, actuator);

    @Test
    void aFailedOrImplausibleReadingIsTriedAgain() throws Exception {
        when(sensor.read()).thenThrow(new IOException("bus")).thenReturn(Double.NaN, 300.0);

        assertThat(body.measure(1, 0)).isEqualTo(new Body.Measurement(300, 0.375, 0));
    }

    @Test
    void afterItsRetriesTheSensorIsNamedAndTheGatewayIsNotToldTheReading() throws Exception {
        when(sensor.read()).thenReturn(65_535.0);

        assertThatThrownBy(() -> body.measure(0, 0)).isInstanceOfSatisfying(PartFailure.class, failure -> {
            assertThat(failure.summary()).isEqualTo("its sensor (BH1750) gave an implausible reading");
            assertThat(failure).hasMessageContaining("65535");
        });
        verify(sensor, times(3)).read();
    }

    @Test
    void aReadingOutsideTheDeclaredRangeIsClampedAndCounted() throws Exception {
        when(sensor.read()).thenReturn(900.0, 400.0, 501.0);
        body.measure(0, 0);
        body.measure(0, 1);

        assertThat(body.measure(0, 2)).isEqualTo(new Body.Measurement(500, 0.5, 2));
    }

    @Test
    void aDriverThatThrowsUncheckedIsAFailureOfThePartAndNotOfTheNode() throws Exception {
        doThrow(new IllegalStateException("gone")).when(actuator).apply(1);

        assertThatThrownBy(() -> body.apply(1)).isInstanceOf(PartFailure.class).hasMessageContaining("gone");
    }
}
