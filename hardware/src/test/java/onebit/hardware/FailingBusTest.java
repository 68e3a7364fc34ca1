package onebit.hardware;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.doThrow;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import com.pi4j.context.Context;
import com.pi4j.exception.Pi4JException;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CConfig;
import com.pi4j.io.i2c.I2CProvider;
import com.pi4j.io.i2c.I2CProviderBase;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every I2C driver on a bus that fails in the ways that Linux reports. */
class FailingBusTest {
    private final I2C device = mock(I2C.class);
    private final Buses buses = mock(Buses.class);
    private final Board board = new Board(buses, new SteppedClock(() -> {}));

    @BeforeEach
    void wire() throws IOException {
        when(buses.i2c(1)).thenReturn(new I2CProviderBase("failing") {
            @Override
            public I2C create(I2CConfig config) {
                return device;
            }
        });
        doAnswer(call -> call.getArgument(2)).when(device).write(any(byte[].class), anyInt(), anyInt());
    }

    @AfterEach
    void close() {
        board.close();
    }

    @ParameterizedTest
    @EnumSource
    void aChipThatDoesNotAnswerIsNamedWithTheCureEachTime(Chip chip) {
        doThrow(linux("Remote I/O error")).when(device).write(any(byte[].class), anyInt(), anyInt());

        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatThrownBy(() -> use(chip))
                    .isInstanceOf(IOException.class)
                    .hasMessageMatching("no " + chip + " answers at 0x.. on I2C bus 1. Check the wiring, or .*");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aReadThatTimesOutGivesNoValue(Chip chip) {
        doThrow(linux("Connection timed out")).when(device).read(any(byte[].class), anyInt(), anyInt());

        assertThatThrownBy(() -> use(chip))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("the " + chip, "stopped answering (Connection timed out)");
    }

    @ParameterizedTest
    @EnumSource
    void aShortReadIsNotTakenForZeros(Chip chip) {
        doReturn(-1).when(device).read(any(byte[].class), anyInt(), anyInt());

        assertThatThrownBy(() -> use(chip)).isInstanceOf(IOException.class).hasMessageContaining("moved 0 of");
    }

    @ParameterizedTest
    @EnumSource
    void aBusThatReadsAllOnesGivesNoValue(Chip chip) {
        doAnswer(call -> {
                    Arrays.fill(call.<byte[]>getArgument(0), (byte) 0xFF);
                    return call.getArgument(2);
                })
                .when(device)
                .read(any(byte[].class), anyInt(), anyInt());

        assertThatThrownBy(() -> use(chip)).isInstanceOf(IOException.class).hasMessageContaining(chip.name());
    }

    @Test
    void anAddressThatAKernelDriverHoldsIsExplained() {
        doThrow(linux("Device or resource busy")).when(device).write(any(byte[].class), anyInt(), anyInt());

        assertThatThrownBy(() -> use(Chip.BME280)).hasMessageContaining("a kernel driver holds 0x76");
    }

    @Test
    void aNativeLibraryThatDoesNotLoadIsAnOrdinaryFailure() throws IOException {
        when(buses.i2c(1)).thenThrow(new UnsatisfiedLinkError("wrong ELF class"));

        assertThatThrownBy(() -> use(Chip.BH1750))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("wrong ELF class", "ARMv7");
    }

    @Test
    void aProviderThatPi4jDropsInSilenceIsReported() throws IOException {
        when(buses.i2c(1)).thenReturn(new I2CProviderBase("broken") {
            @Override
            public I2CProvider initialize(Context context) {
                throw new IllegalStateException();
            }

            @Override
            public I2C create(I2CConfig config) {
                return device;
            }
        });

        assertThatThrownBy(() -> use(Chip.BH1750)).hasMessageContaining("provider broken did not start");
    }

    private void use(Chip chip) throws IOException {
        switch (chip) {
            case BH1750 ->
                Bh1750.open(board, new I2cAddress(1, 0x23), Bh1750.Mode.HIGH).read();
            case INA219 ->
                Ina219.open(board, new I2cAddress(1, 0x40), 0.1, Ina219.Measure.POWER)
                        .read();
            case ADS1115 ->
                Ads1115.open(board, new I2cAddress(1, 0x48), 0, 4.096).read();
            case BME280 ->
                Bme280.open(board, new I2cAddress(1, 0x76), Bme280.Measure.PRESSURE)
                        .read();
            case PCA9685 -> Pca9685.open(board, new I2cAddress(1, 0x40), 0, 1000, new double[] {0.5}, 0);
        }
    }

    private static Pi4JException linux(String error) {
        return new Pi4JException("Failed to execute action", new IOException(error));
    }

    enum Chip {
        BH1750,
        INA219,
        ADS1115,
        BME280,
        PCA9685
    }
}
