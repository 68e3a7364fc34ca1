package onebit.gateway.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import onebit.gateway.journal.Journal;
import onebit.gateway.journal.MemoryStorage;
import onebit.learn.Algorithm;
import onebit.learn.Ending;
import onebit.learn.Profile;
import onebit.learn.Settings;
import onebit.learn.Setup;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Cause;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Ledger;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The page as an HTML parser reads it. */
class ReportPageTest {
    private static final Settings SETTINGS = new Settings(Algorithm.SBC_PE, 100, 0.1);

    @TempDir
    Path folder;

    static Stream<String> markup() {
        return Stream.of(
                "</title><b>x</b>",
                "</td></span></h1><i>x",
                "</text></svg><script>x</script>",
                "\" class=\"x",
                "' id='x",
                "&lt; &amp; &#60;",
                "<!-- <![CDATA[",
                "{{{style}}} {{>plot}} $1",
                "false");
    }

    @ParameterizedTest
    @MethodSource("markup")
    void usersTextStaysTextInTheTitleTheHeadingTheTableAndTheLog(String text) throws IOException {
        Document page = page(text, 1);

        assertThat(page.title()).isEqualTo("onebit report: " + text);
        assertThat(page.select("h1 span").eachText()).containsExactly(text);
        assertThat(page.select("td.text").eachText()).containsExactly(text, "not confirmed");
        assertThat(page.select(".log span").eachText()).containsExactly(text);
        assertThat(structure(page)).isEqualTo(structure(page("plain", 1)));
    }

    @ParameterizedTest
    @MethodSource("markup")
    void aPlotsWordsStayTextInItsCaptionItsSvgAndItsAttribute(String text) {
        Document plot = plot(text);

        assertThat(plot.select("h3, .key").eachText()).containsExactly(text, text, text);
        assertThat(plot.select("svg").attr("aria-label")).isEqualTo(text);
        assertThat(plot.select("svg text").eachText()).endsWith(text, text);
        assertThat(structure(plot)).isEqualTo(structure(plot("plain")));
    }

    @Test
    void usersTextCannotReorderWhatFollowsIt() throws IOException {
        Document page = page("a" + (char) 0x202E + "b", 1);

        assertThat(page.select("h1 span, td.text, .log span").eachText())
                .containsExactly("a\uFFFDb", "a\uFFFDb", "not confirmed", "a\uFFFDb");
    }

    @Test
    void aTrialShowsItsEpsilonItsPlotsAndHowManyLinesOfItsLogAreLeftOut() throws IOException {
        Document page = page("on", 503);

        assertThat(page.select("details[open] .lead").text()).startsWith("sbc-pe with ε = 0.1: ");
        assertThat(page.select("figure h3").eachText())
                .containsExactly("Welfare of the settings tried", "Bits", "Rounds over time");
        assertThat(page.select("p.muted").eachText()).containsExactly("3 earlier lines are left out.");
        assertThat(page("on", 1).select("p.muted")).isEmpty();
        assertThat(page("on", 0).select(".log")).isEmpty();
    }

    @Test
    void onlyTheLastTrialWithoutAnEndIsSaidToGoOn() throws IOException {
        MemoryStorage storage = new MemoryStorage();
        Journal journal = new Journal(storage, () -> 0L);
        journal.begin(new Charter(1, List.of(new NodeId("door")), SETTINGS, 0), Instant.EPOCH);
        journal.begin(new Charter(2, List.of(new NodeId("door")), SETTINGS, 0), Instant.EPOCH);

        Document page = page("two", storage);

        assertThat(page.select("summary .pill").eachText()).containsExactly("unfinished", "replaced");
        assertThat(page.select(".result h3").eachText()).containsExactly("No answer yet", "No answer");
        assertThat(page.select("p.why").eachText())
                .satisfiesExactly(
                        last -> assertThat(last).contains("start one again"),
                        first -> assertThat(first).startsWith("Trial 2 took its place."));
    }

    /** Returns the page of a finished trial whose journal, first action and notes all bear this text. */
    private Document page(String text, int notes) throws IOException {
        MemoryStorage storage = new MemoryStorage();
        Journal journal = new Journal(storage, () -> 0L);
        journal.begin(new Charter(1, List.of(new NodeId("door"), new NodeId("window")), SETTINGS, 0), Instant.EPOCH);
        journal.setUp(
                new Setup(SETTINGS, 0, Collections.nCopies(2, new Profile(2, 0.5, true, false, 0))), List.of(0, 0));
        journal.open(new Ledger.Take(1, 0, Cause.NODE_RETURN));
        journal.append(new BitSet());
        journal.welfare(0, 0.5);
        Collections.nCopies(notes, text).forEach(journal::note);
        journal.end(Ending.FINISHED);
        journal.answer(0, new Message.Done(1, 1, text));
        return page(text, storage);
    }

    private Document page(String text, MemoryStorage storage) throws IOException {
        JournalScan scan = JournalScan.of(Files.write(folder.resolve("trial.journal"), storage.toBytes()));
        scan.tally((trial, round, seconds, bits) -> {});
        return Jsoup.parse(ReportPage.of(text, scan.trials()));
    }

    private static Document plot(String text) {
        SvgPlot.Series line = new SvgPlot.Series(text, "first", List.of(0.0, 1.0), List.of(2.0, 3.0));
        return Jsoup.parse(HtmlTemplates.fill("plot", SvgPlot.of(text, text, text, true, line, line)));
    }

    /** Returns each element's name and the names of its attributes. */
    private static List<String> structure(Document page) {
        return page.getAllElements().stream()
                .map(element -> element.tagName()
                        + element.attributes().asList().stream()
                                .map(Attribute::getKey)
                                .toList())
                .toList();
    }
}
