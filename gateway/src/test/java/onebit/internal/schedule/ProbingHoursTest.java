package onebit.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalTime;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProbingHoursTest {
    private static ProbingHours hours(String text) {
        return ProbingHours.parse(List.of(text));
    }

    @ParameterizedTest
    @CsvSource({
        "22:00-06:00, 21:59:59, false",
        "22:00-06:00, 22:00, true",
        "22:00-06:00, 00:00, true",
        "22:00-06:00, 05:59:59, true",
        "22:00-06:00, 06:00, false",
        "12:30-13:00, 12:29, false",
        "12:30-13:00, 12:30, true",
        "18:00-24:00, 23:59:59, true",
        "18:00-00:00, 00:00, false",
        "24:00-01:00, 00:30, true"
    })
    void aSpanHoldsItsFirstMinuteAndNotItsLastAndMayRunOverMidnight(String span, LocalTime time, boolean allowed) {
        assertThat(hours(span).allow(time)).isEqualTo(allowed);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "22-6|22:00-06:00",
                "22:00 \u2013 6:00|22:00-06:00",
                "22:00\u00a0to 06:00|22:00-06:00",
                "22-24, 0-6, 12:15-13|12:15-13:00, 22:00-06:00",
                "0-12, 12-24|00:00-24:00"
            })
    void spansAreReadAsPeopleWriteThemAndJoinedWhereTheyTouch(String typed, String read) {
        assertThat(hours(typed)).hasToString(read);
    }

    @ParameterizedTest
    @CsvSource({
        "22-6, 21:59, false",
        "22-6, 22:00, true",
        "22-6, 01:59, true",
        "22-6, 02:00, false",
        "12:00-12:01, 12:00:30, true",
        "0-24, 23:59, true"
    })
    void longWorkBeginsOnlyInTheFirstHalfOfASpan(String span, LocalTime time, boolean allowed) {
        assertThat(hours(span).allowLongWork(time)).isEqualTo(allowed);
    }
}
