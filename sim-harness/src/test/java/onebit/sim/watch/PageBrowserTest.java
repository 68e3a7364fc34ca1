package onebit.sim.watch;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.ColorScheme;
import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import onebit.cli.Commands;
import onebit.gateway.dashboard.Access;
import onebit.gateway.dashboard.Dashboard;
import onebit.gateway.dashboard.Monitor;
import onebit.gateway.dashboard.Order;
import onebit.gateway.dashboard.Sample;
import onebit.internal.learn.track.Activity;
import onebit.internal.learn.track.Agreement;
import onebit.internal.learn.track.Cue;
import onebit.internal.learn.track.TrackStatus;
import onebit.internal.protocol.TrackView;
import onebit.learn.Algorithm;
import onebit.learn.Settings;
import onebit.protocol.Message;
import onebit.protocol.NodeId;
import onebit.protocol.gateway.Charter;
import onebit.protocol.gateway.Phase;
import onebit.protocol.gateway.TrialView;
import onebit.sim.Cli;
import onebit.sim.cli.Onebit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The live page and the report in the Chromium on PATH. Screenshots go to target/screenshots. */
@Tag("chromium")
@Timeout(240)
class PageBrowserTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)> & <b>on</b>";
    private static final String TOKEN = "0123456789abcdef";

    private static Playwright playwright;
    private static Browser browser;

    @TempDir
    Path folder;

    private final List<String> complaints = new ArrayList<>();
    private final Set<String> fetched = new HashSet<>();
    private Page page;

    @BeforeAll
    static void launch() {
        Path chromium = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(directory -> Path.of(directory, "chromium"))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("these tests need chromium on PATH"));
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions()
                        .setExecutablePath(chromium)
                        .setArgs(List.of("--disable-gpu", "--disable-quic", "--disable-background-networking")));
        PlaywrightAssertions.setDefaultAssertionTimeout(60_000);
    }

    @AfterAll
    static void quit() {
        playwright.close();
    }

    @BeforeEach
    void open() {
        page = browser.newPage(new Browser.NewPageOptions().setViewportSize(1100, 760));
        page.onPageError(complaints::add);
        page.onDialog(dialog -> complaints.add("a script ran: " + dialog.message()));
        page.onRequest(request -> fetched.add(request.url()));
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                complaints.add(message.text());
            }
        });
    }

    @AfterEach
    void close() {
        page.close();
        Assertions.assertEquals(List.of(), complaints);
    }

    @Test
    void aWholeTrialIsFollowedAndSteeredWhileANodeDropsOut() throws IOException {
        String url = "http://127.0.0.1:" + WatchedTrial.freePort() + "/";
        Duration settle = Duration.ofMillis(25);
        try (WatchedTrial site = new WatchedTrial(folder)) {
            site.write(
                    "rounds = 400\nepsilon = 0.1\n[dashboard]\nlisten = '"
                            + URI.create(url).getPort() + "'",
                    "door",
                    "window");
            site.node("door", settle, "off", MARKUP);
            site.node("window", settle, "off", "on");
            site.gateway("--hold");
            page.navigate(url);
            assertThat(page.locator("#summary")).hasText("Held until you start it.");
            assertThat(page.locator("#present")).hasText("2 of 2 present");

            page.keyboard().press("Tab");
            assertThat(button("start")).isFocused();
            page.keyboard().press("Enter");
            assertThat(page.locator("#phase")).hasText("exploring");
            assertThat(page.locator("#left")).containsText(" s");
            assertThat(page.locator("#plot .line")).isAttached();
            assertThat(page.locator("#nodes .action").first()).hasText(MARKUP);
            page.keyboard().press("Tab");
            page.keyboard().press("Space");
            assertThat(page.locator("#summary")).hasText("Paused by the operator.");
            button("abort").click();
            assertThat(page.locator("#keep")).isFocused();
            page.keyboard().press("Escape");
            button("resume").click();
            assertThat(page.locator("#phase")).hasText("exploring");

            site.unplug("window");
            assertThat(page.locator("#summary")).hasText("Play goes on once every node is there. Waiting for window.");
            assertThat(page.locator("#slowest")).hasText("window");
            assertThat(page.locator("#nodes .pill")).hasText(new String[] {"present", "away"});
            assertThat(page.locator("#notes")).containsText("no answer from window");
            assertThat(page.locator("#void")).not().hasText("0");
            shootEverywhere("dropout");

            site.node("window", settle, "off", "on");
            assertThat(page.locator("#contact")).containsText("The gateway has finished");
            assertThat(page.locator("#rounds")).hasText("400");
            assertThat(page.locator("#answers dd")).hasText(new String[] {MARKUP, "on"});
            assertThat(page.locator("#summary")).hasText("The trial finished. Every node holds its action.");
            assertThat(page.locator("#nodes .reading")).hasText(new String[] {"100", "100"});
            assertThat(page.locator("#worth dd:not(.basis)")).hasText(new String[] {"1.9", "0"});
            assertThat(page.locator("#plot .level")).hasCount(2);
            assertThat(page.locator("img, b")).hasCount(0);
            shootEverywhere("result");
            Assertions.assertEquals(0, site.result().exit());
        }
        Assertions.assertTrue(fetched.stream().allMatch(address -> address.startsWith(url)), fetched::toString);

        page.navigate("about:blank");
        fetched.clear();
        page.navigate(report());
        assertThat(page.locator(".worth dd:not(.basis)")).hasText(new String[] {"1.9", "0"});
        assertThat(page.locator("td.text")).hasText(new String[] {MARKUP, "on"});
        assertThat(page.locator("figure h3"))
                .hasText(new String[] {"Welfare of the settings tried", "Bits", "Rounds over time"});
        shootEverywhere("report");
        Assertions.assertEquals(Set.of(page.url()), fetched);
    }

    @Test
    void theHeldDemoWaitsForStartAndCanBeAborted() throws Exception {
        StringWriter err = new StringWriter();
        CommandLine command = Commands.of(Onebit.class).setErr(new PrintWriter(err, true));
        AtomicInteger exit = new AtomicInteger();
        Thread demo = new Thread(() -> exit.set(command.execute("demo", "--hold")));
        demo.start();
        try {
            Matcher url = Pattern.compile("Live page: (\\S+) ").matcher("");
            await().atMost(WatchedTrial.PATIENCE)
                    .until(() -> url.reset(err.toString()).find());
            page.navigate(url.group(1));
            assertThat(page.locator("#summary")).hasText("Held until you start it.");
            assertThat(button("resume")).isHidden();
            button("start").click();
            assertThat(page.locator("#notes")).containsText("started by the operator");
            assertThat(page.locator("#percent")).hasText(Pattern.compile("[3-9]\\d%"));
            assertThat(page.locator("#nodes .reading").first()).hasText(Pattern.compile("\\d"));
            shootEverywhere("demo");
            button("abort").click();
            page.locator("#really").click();
            assertThat(page.locator("#phase")).hasText("ended");
            page.reload();
            assertThat(page.locator("#summary")).containsText("was aborted");
            assertThat(page.locator("#result-title")).hasText("No answer");
            shootEverywhere("no-answer");
            await().atMost(WatchedTrial.PATIENCE).until(() -> err.toString().contains("stays up until Ctrl-C"));
        } finally {
            demo.interrupt();
            demo.join();
        }
        Assertions.assertEquals(3, exit.get());
    }

    @Test
    void aLargeFleetOpensWithItsTokenAndShowsTheNodeInTrouble() {
        Monitor monitor = largeFleet(null);
        try (Dashboard dashboard = new Dashboard(Access.at("0", TOKEN, ""), monitor, (order, without) -> {})) {
            page.navigate(dashboard.url());
            page.locator("#token").fill("not-the-token");
            page.keyboard().press("Enter");
            assertThat(page.locator("#contact")).hasText("That token is wrong.");
            assertThat(page.locator("#nodes tr")).hasCount(0);
            page.locator("#token").fill(TOKEN);
            page.keyboard().press("Enter");
            assertThat(page.locator("#nodes tr:visible")).hasCount(250);
            shootEverywhere("large");
            page.locator("#troubled").check();
            assertThat(page.locator("#nodes tr:visible .id")).hasText("lamp-200");
            assertThat(page.locator("#nodes tr:visible .problem")).hasText(MARKUP);
            Assertions.assertTrue(fetched.stream().noneMatch(address -> address.contains(TOKEN)));
        }
        assertThat(page.locator("#contact")).containsText("out of date");
        assertThat(button("pause")).isDisabled();
    }

    @Test
    void aTrackingFleetShowsItsActivityItsSettingItsMovesAndWhoIsInTrouble() {
        Monitor monitor = new Monitor(WatchedTrial.FLEET, false);
        List<Integer> none = List.of();
        List<Integer> safe = Collections.nCopies(12, Cue.SAFE);
        List<Integer> first = List.of(1, 2, 0, 1, 1, 0, 2, 2, 1, 0, 1, Cue.SAFE);
        List<Integer> second = List.of(2, 1, 0, 1, 1, 0, 2, 2, 1, 0, 1, Cue.SAFE);
        List<TrackView.Change> changes = List.of(
                new TrackView.Change(0, 0, new Agreement(safe, first, Double.NaN)),
                new TrackView.Change(1, 600_000, new Agreement(first, second, 0.2468)));
        try (Dashboard dashboard = new Dashboard(Access.at("0", null, ""), monitor, (order, without) -> {})) {
            track(monitor, new TrackStatus(Activity.CALIBRATING, null, none, none, none, none, false, 0), List.of());
            page.navigate(dashboard.url());
            assertThat(page.locator("#phase")).hasText("calibrating");
            assertThat(page).hasTitle("calibrating · onebit site");
            assertThat(page.locator(":is(#progress, #left, #result, #changes, #troubles, #poor):visible"))
                    .hasCount(0);

            track(
                    monitor,
                    new TrackStatus(
                            Activity.SEARCHING, second, List.of(3), List.of(1, 7), List.of(11), List.of(7), true, 13),
                    changes);
            for (int number = 1; number <= 12; number++) {
                monitor.sampled("lamp-" + number, new Sample(5, "half", 400 + number, 0.5, 1));
            }
            assertThat(page.locator("#phase")).hasText("searching");
            assertThat(page.locator("#poor")).isVisible();
            assertThat(page.locator("#moves")).hasText("13");
            assertThat(page.locator("#troubles > *")).hasText(new String[] {
                "away",
                "lamp-4",
                "seems dead",
                "lamp-8",
                "without a model",
                "lamp-12",
                "under threshold",
                "lamp-2, lamp-8"
            });
            assertThat(page.locator("#answers dd")).containsText(new String[] {MARKUP, "action 1", "safe action"});
            assertThat(page.locator("#change-rows td.text"))
                    .containsText(
                            new String[] {"lamp-1 action 1 → " + MARKUP + " lamp-2 action 2 → action 1", "and 3 more"});
            assertThat(page.locator("#change-rows td.number")).hasText(new String[] {"+0.247", "–"});
            assertThat(page.locator("#welfare-now")).hasText("5 at the last reading, of 10 of 12 nodes");
            assertThat(page.locator("img, b")).hasCount(0);
            shootEverywhere("tracking");
            page.locator("#troubled").check();
            assertThat(page.locator("#nodes tr:visible .id"))
                    .hasText(new String[] {"lamp-2", "lamp-4", "lamp-8", "lamp-12"});
        }
    }

    @Test
    void aRealTrackingFleetIsFollowedFromItsCalibrationToItsReport() throws IOException {
        int port = WatchedTrial.freePort();
        try (WatchedTrial site = new WatchedTrial(folder)) {
            site.write("learner = 'track'\n[dashboard]\nlisten = '" + port + "'", "desk", "door", "window");
            site.nodeWithCurve("desk", "off", "half", MARKUP);
            site.nodeWithCurve("door", "off", "on");
            site.nodeWithCurve("window", "off", "on");
            site.gateway();
            page.navigate("http://127.0.0.1:" + port + "/");
            assertThat(page.locator("#phase")).hasText("calibrating");
            assertThat(page.locator("#answers dd"))
                    .hasText(
                            new String[] {MARKUP, "on", "on"},
                            new LocatorAssertions.HasTextOptions().setTimeout(180_000));

            site.unplug("window");
            assertThat(page.locator("#summary")).containsText("It goes on without window.");
            assertThat(page.locator("#welfare-now")).hasText("1.9 at the last reading, of 2 of 3 nodes");
            shootEverywhere("tracked");
        }
        page.navigate(report());
        assertThat(page.locator(".setting td:nth-child(2)")).hasText(new String[] {MARKUP, "on", "on"});
        assertThat(page.locator(".changes tbody tr").last()).containsText("desk safe →");
        shootEverywhere("tracked-report");
    }

    @Test
    void aWorldThatMovedIsAWarningWhileTheTrialStillRuns() {
        Monitor monitor = largeFleet(false);
        try (Dashboard dashboard = new Dashboard(Access.at("0", null, ""), monitor, (order, without) -> {})) {
            page.navigate(dashboard.url());
            assertThat(page.locator("#world.warning")).containsText("The world moved");
            assertThat(page.locator("#checks")).hasText("320");
            shootEverywhere("moved");
        }
    }

    @Test
    void aPageOfAnotherOriginCanNeitherReadNorSteerIt() throws IOException {
        List<Order> obeyed = new CopyOnWriteArrayList<>();
        HttpServer other = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        other.createContext("/", exchange -> {
            exchange.getResponseHeaders().set("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, 0);
            exchange.close();
        });
        other.start();
        String tries = """
                async url => (await Promise.allSettled([
                  fetch(url + 'page.json'),
                  fetch(url + 'api/abort', {method: 'POST', mode: 'no-cors'}),
                  fetch(url + 'api/abort', {method: 'POST', headers: {'X-Onebit': '1'}}),
                ])).filter(result => result.value?.ok).length""";
        try (Dashboard dashboard =
                new Dashboard(Access.at("0", null, ""), largeFleet(null), (order, without) -> obeyed.add(order))) {
            page.navigate("http://127.0.0.1:" + other.getAddress().getPort());
            Assertions.assertEquals(0, page.evaluate(tries, dashboard.url()));
            Assertions.assertEquals(List.of(), obeyed);
            page.navigate(dashboard.url());
            Assertions.assertEquals(2, page.evaluate(tries, dashboard.url()));
            Assertions.assertEquals(List.of(Order.ABORT), obeyed);
        } finally {
            other.stop(0);
        }
    }

    private static void track(Monitor monitor, TrackStatus status, List<TrackView.Change> changes) {
        List<TrialView.Node> nodes = IntStream.rangeClosed(1, 12)
                .mapToObj(number -> new TrialView.Node(
                        new NodeId("lamp-" + number),
                        !status.away().contains(number - 1),
                        false,
                        Duration.ofMillis(number),
                        Long.toBinaryString(new SplittableRandom(number).nextLong()),
                        null,
                        number == 1 ? new Message.Done(1, 2, MARKUP) : null))
                .toList();
        Settings settings = new Settings(Algorithm.TRACK, Settings.UNLIMITED, 0);
        Charter charter = new Charter(1, nodes.stream().map(TrialView.Node::id).toList(), settings, 0);
        monitor.tracked(new TrackView(status, changes));
        monitor.saw(
                new TrialView(charter, Phase.EXPLORING, null, 48_000, 0, 2, null, Duration.ZERO, 0, 0, nodes),
                (round, welfare) -> {});
    }

    private static Monitor largeFleet(Boolean steady) {
        List<TrialView.Node> nodes = IntStream.rangeClosed(1, 250)
                .mapToObj(number -> new TrialView.Node(
                        new NodeId("lamp-" + number),
                        number != 200,
                        number == 200,
                        Duration.ofMillis(number),
                        Long.toBinaryString(new SplittableRandom(number).nextLong()),
                        number == 200 ? MARKUP : null,
                        null))
                .toList();
        Charter charter = new Charter(
                1, nodes.stream().map(TrialView.Node::id).toList(), new Settings(Algorithm.CLIMB, 50_000, 0), 0);
        Monitor monitor = new Monitor(WatchedTrial.FLEET, false);
        monitor.checked(steady, 320);
        monitor.saw(
                new TrialView(charter, Phase.EXPLORING, null, 20_000, 0.4, 7, null, Duration.ZERO, 0, 0, nodes),
                (round, welfare) -> {});
        return monitor;
    }

    /** Writes the report of the test's trial, and returns the address of its page. */
    private String report() {
        String files = Cli.run("report", folder.resolve("trial.journal")).out();
        return Path.of(files.lines().findFirst().orElseThrow()).toUri().toString();
    }

    private Locator button(String order) {
        return page.locator("[data-order=" + order + "]");
    }

    /** Takes a dark phone's screenshot and a light desktop's, and checks that nothing runs off the phone's side. */
    private void shootEverywhere(String name) {
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
        page.setViewportSize(360, 740);
        page.waitForCondition(
                () -> page.evaluate("document.documentElement.scrollWidth").equals(360));
        Object dark = shoot(name + "-phone");
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.LIGHT));
        page.setViewportSize(1100, 760);
        Assertions.assertNotEquals(dark, shoot(name));
    }

    /** Returns the page's background colour. */
    private Object shoot(String name) {
        page.screenshot(
                new Page.ScreenshotOptions().setFullPage(true).setPath(Path.of("target/screenshots", name + ".png")));
        return page.evaluate("getComputedStyle(document.body).backgroundColor");
    }
}
