package onebit.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingTest {
    private static final List<String> KNOWN = List.of("band", "targets", "id");

    @ParameterizedTest
    @CsvSource({"target,targets", "BAND,band", "bnad,band", "ids,id"})
    void theNearestWordIsSuggested(String typed, String meant) {
        assertThat(Spelling.advice(typed, KNOWN)).isEqualTo("Did you mean '" + meant + "'?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"colour", "xy", ""})
    void allWordsAreListedIfNoneIsNear(String typed) {
        assertThat(Spelling.advice(typed, KNOWN)).isEqualTo("Expected one of: band, targets, id.");
    }
}
