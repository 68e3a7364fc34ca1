package onebit.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.inOrder;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.pwm.Pwm;
import com.pi4j.io.pwm.PwmType;
import com.pi4j.plugin.linuxfs.internal.LinuxPwm;
import com.pi4j.plugin.linuxfs.provider.pwm.LinuxFsPwmProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.InOrder;

/** The providers that a real Pi uses, on a fake sysfs. */
class SysfsPwmTest {
    private static final double[] DUTIES = {0, 0.25, 1};
    private static final FileTime UNTOUCHED = FileTime.fromMillis(0);

    private FakeRoot fake;

    @BeforeEach
    void makeRoot(@TempDir Path root) {
        fake = new FakeRoot(root);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "Pi 3 and Zero 2 W, 3f20c000.pwm,   0, '',             0, 0101",
        "Pi 4,              fe20c000.pwm,   0, '',             0, 0101",
        "Pi 4 with PWM1,    fe20c000.pwm,   2, fe20c800.pwm,   0, 0101",
        "Pi 5 on Linux 6.6, 1f00098000.pwm, 2, 107d517a80.pwm, 0, 0123",
        "Pi 5 with a fan,   1f00098000.pwm, 1, 1f0009c000.pwm, 0, 0123",
        "Pi 5 on 6.12,      1f00098000.pwm, 0, 1f0009c000.pwm, 1, 0123"
    })
    void eachPinDrivesItsChannelWhateverTheChipsNumber(
            String model, String device, int number, String other, int otherNumber, String channels)
            throws IOException {
        if (!other.isEmpty()) {
            fake.pwmChip(otherNumber, other, 4);
        }
        Path chip = fake.pwmChip(number, device, channels.endsWith("3") ? 4 : 2);
        for (int i = 0; i < 4; i++) {
            Path channel = FakeRoot.channel(chip, channels.charAt(i) - '0');
            try (Board board = fake.board()) {
                PwmDimmer.open(board, new int[] {12, 13, 18, 19}[i], 1000, DUTIES, 1);
            }
            assertThat(channel.resolve("period")).as(model).hasContent("1000000");
            assertThat(channel.resolve("duty_cycle")).hasContent("250000");
            assertThat(channel.resolve("enable")).hasContent("1");
        }
    }

    @Test
    void theFansChipIsNotTakenForTheHeaders() throws IOException {
        fake.pwmChip(0, "1f0009c000.pwm", 4);

        assertThatThrownBy(() -> PwmDimmer.open(fake.board(), 12, 1000, DUTIES, 0))
                .hasMessageContainingAll("overlay is not loaded", "'dtoverlay=pwm,pin=12,func=4'", "reboot");
    }

    @Test
    void anOverlayOnAnotherPinIsNoticed() throws IOException {
        FakeRoot.channel(fake.pwmChip(0, "fe20c000.pwm", 2), 0);
        fake.write("sys/bus/gpio/devices/gpiochip0/of_node/pwm_pins/brcm,pins", "\0\0\0" + (char) 18);

        try (Board board = fake.board()) {
            assertThatThrownBy(() -> PwmDimmer.open(board, 12, 1000, DUTIES, 0))
                    .hasMessageContaining("drives GPIO 18, not GPIO 12");
            PwmDimmer.open(board, 18, 1000, DUTIES, 0);
        }
    }

    @Test
    void aChannelIsUsedOnceUdevHasGrantedItsFiles() throws IOException {
        Path chip = fake.pwmChip(0, "fe20c000.pwm", 2);
        AtomicInteger sleeps = new AtomicInteger();
        BoardClock clock = new SteppedClock(() -> {
            if (sleeps.incrementAndGet() == 40) {
                FakeRoot.channel(chip, 1);
            }
        });

        try (Board board = fake.board(clock)) {
            PwmDimmer.open(board, 19, 200, DUTIES, 2);
        }

        assertThat(chip.resolve("export")).hasContent("1");
        assertThat(chip.resolve("pwm1/duty_cycle")).hasContent("5000000");
    }

    @Test
    void filesThatAreNeverGrantedNameTheGroup() throws IOException {
        fake.pwmChip(0, "fe20c000.pwm", 2);

        try (Board board = fake.board()) {
            assertThatThrownBy(() -> PwmDimmer.open(board, 18, 1000, DUTIES, 0))
                    .isInstanceOf(IOException.class)
                    .hasMessageStartingWith("no permission")
                    .hasMessageContaining("usermod -aG gpio");
        }
    }

    @Test
    void aRunningOutputIsNeverStoppedByOpeningDimmingOrClosing() throws IOException {
        Path chip = fake.pwmChip(0, "fe20c000.pwm", 2);
        Path channel = running(chip);

        try (Board board = fake.board();
                Actuator dimmer = PwmDimmer.open(board, 18, 1000, DUTIES, 1)) {
            dimmer.apply(0);
            assertThat(channel.resolve("duty_cycle")).hasContent("0");
            dimmer.apply(2);
        }

        assertThat(channel.resolve("duty_cycle")).hasContent("1000000");
        assertThat(Files.getLastModifiedTime(channel.resolve("enable"))).isEqualTo(UNTOUCHED);
        assertThat(chip.resolve("unexport")).doesNotExist();
    }

    /** If this fails after an upgrade of Pi4J, {@link SteadyPwm} may no longer be needed. */
    @Test
    void pi4jsOwnProviderStopsARunningOutputAndDropsItAtShutdown() throws IOException {
        Path chip = fake.pwmChip(0, "fe20c000.pwm", 2);
        Path channel = running(chip);
        LinuxFsPwmProvider provider =
                LinuxFsPwmProvider.newInstance(chip.getParent().toString(), 0);
        Context context = Pi4J.newContextBuilder().add(provider).build();

        Pwm pwm = provider.create(Pwm.newConfigBuilder(context)
                .address(0)
                .pwmType(PwmType.HARDWARE)
                .build());
        pwm.on(25, 1000);
        context.shutdown();

        assertThat(Files.getLastModifiedTime(channel.resolve("enable"))).isNotEqualTo(UNTOUCHED);
        assertThat(chip.resolve("unexport")).hasContent("0");
    }

    @ParameterizedTest
    @ValueSource(longs = {0, 20_000_000})
    void writesComeInAnOrderThatTheKernelAccepts(long oldPeriod) throws IOException {
        LinuxPwm kernel = mock(LinuxPwm.class);
        when(kernel.period()).thenReturn(oldPeriod);
        when(kernel.polarity()).thenReturn(LinuxPwm.Polarity.NORMAL);
        Context context = Pi4J.newContextBuilder().build();

        new SteadyPwm(kernel, null, Pwm.newConfigBuilder(context).address(0).build()).on(25, 1000);
        context.shutdown();

        InOrder order = inOrder(kernel);
        if (oldPeriod > 0) {
            order.verify(kernel).dutyCycle(250_000);
        }
        order.verify(kernel).period(1_000_000L);
        order.verify(kernel).dutyCycle(250_000);
        order.verify(kernel).enable();
    }

    @Test
    void aWriteThatFailsIsReportedWithThePin() throws IOException {
        Path channel = running(fake.pwmChip(0, "fe20c000.pwm", 2));
        try (Board board = fake.board()) {
            Actuator dimmer = PwmDimmer.open(board, 18, 1000, DUTIES, 0);
            Files.delete(channel.resolve("period"));

            assertThatThrownBy(() -> dimmer.apply(1))
                    .isInstanceOf(IOException.class)
                    .hasMessageStartingWith("the PWM on GPIO 18 failed");
        }
    }

    private static Path running(Path chip) throws IOException {
        Path channel = FakeRoot.channel(chip, 0);
        Files.writeString(channel.resolve("period"), "1000000\n");
        Files.writeString(channel.resolve("duty_cycle"), "250000\n");
        Files.setLastModifiedTime(Files.writeString(channel.resolve("enable"), "1\n"), UNTOUCHED);
        return channel;
    }
}
