package org.egmon.cli.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.egmon.testkit.Browser;
import org.egmon.testkit.RunningMonitor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The page in Chromium, against a real monitor. Each test has a study of its own; the first needs an empty monitor. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class PageIT {
    /** The simulated variability triples at beat 254. */
    private static final int BEAT_WITH_ALARM = 330;

    private static final String MARKUP = "</script><img src=x onerror=alert(1)>&amp;";
    private static final String ALARM = ".alarm[data-rule=rising_variability]";
    private static final String SIGNALS = "#electrograms canvas";

    @TempDir
    static Path folder;

    private static Browser browser;
    private static RunningMonitor monitor;
    private String reviewUrl = "none";

    @BeforeAll
    static void start() {
        browser = Browser.recording();
        monitor = RunningMonitor.start(folder.resolve("data"), "--partitions", 1);
        browser.open("about:blank");
        browser.requests();
    }

    @AfterAll
    static void stop() {
        try (Browser opened = browser;
                RunningMonitor started = monitor) {
            browser = null;
            monitor = null;
        }
    }

    @AfterEach
    void shouldHaveLoggedNoErrorAndAskedNoOtherHost() {
        assertThat(browser.consoleProblems()).isEmpty();
        assertThat(browser.requests())
                .isNotEmpty()
                .filteredOn(url -> !url.startsWith(monitor.url() + "/") && !url.matches("(data|file|about):.*"))
                .filteredOn(url -> !url.startsWith(reviewUrl + "/"))
                .isEmpty();
    }

    @Test
    @Order(1)
    void shouldFollowAStudyFromItsFirstBeatToItsEnd() {
        browser.open(monitor.url());
        browser.awaitText(".welcome", "egmon replay");
        try (SteppedStudy study = new SteppedStudy(monitor.bootstrap(), "first", "E")) {
            study.runTo(19);
            browser.awaitText(".tile[data-beats='19']", " of 30 beats");
            assertThat(browser.text(".tile"))
                    .contains("Rising variability cannot judge")
                    .doesNotContain("No alarm");
            browser.await(".tile").sendKeys(Keys.ENTER);
            awaitBeats(19);
            assertThat(browser.text(".vital[data-measure=stv]")).contains("–", " of 30 beats");

            study.runTo(60);
            awaitBeats(60);
            assertThat(browser.text("#vitals")).contains("cycle 600 ms");
            assertThat(Double.parseDouble(
                            browser.text(".vital[data-measure=stv] .value").replace("ms", "")))
                    .as("the planted STV is about 1 ms")
                    .isBetween(0.7, 1.4);

            browser.awaitText("#vitals .state", "No data");
            assertThat(browser.evaluate("getComputedStyle(document.querySelector('.value')).textDecorationLine"))
                    .isEqualTo("line-through");

            study.end();
            browser.awaitText("#vitals .state", "Ended");
        }
    }

    @Test
    void shouldAcknowledgeAnAlarmAndReportIt() throws IOException {
        try (SteppedStudy study = open("alarmed", "E", BEAT_WITH_ALARM)) {
            browser.await(ALARM + "[data-answered=false]");
            assertThat(browser.text(ALARM)).contains("Rising variability", "STV");
            browser.await("#sound").click();

            click(ALARM + " button[title^=Record]");
            browser.awaitText(ALARM + "[data-answered=true]", "acknowledged");
            click(ALARM + " button[title^=Stop]");
            browser.awaitText(ALARM, "silenced");
            study.end();
            browser.awaitText("#vitals .state", "Ended");
        }
        assertThat(download("alarms.csv")).contains("rising_variability,acknowledged");

        openReport();
        assertThat(browser.text("#events")).contains("Rising variability: raised", "Rising variability: acknowledged");
        assertThat(browser.text("#settings")).contains("egmon ", "24 unipolar channels");
        assertThat(browser.text("#excluded")).contains("None.");
        assertThat(browser.count(".trend[data-measure=stv] canvas, .map[data-measure=stv] canvas"))
                .isEqualTo(2);
        assertThat(browser.count("#restitution circle")).isPositive();
    }

    @Test
    void shouldLetAnAlarmBeCheckedAndTheStudyBeCorrectedExportedAndAnalysedAgain() throws IOException {
        CorrectionStory story = new CorrectionStory(browser, monitor, folder);
        try (SteppedStudy study = open(CorrectionStory.STUDY, "E", BEAT_WITH_ALARM)) {
            story.lookBackAtTheAlarm(study);
            story.excludeALeadAndMoveAMark();
            story.setAMarkerInThePastAndChangeALimit();
            story.answerAnAlarmThatClearedUnseen(study);
            study.end();
        }
        story.exportAndAnalyseAgain();
        story.findItAmongPastStudies();
        reviewUrl = story.reviewAndUndo();
    }

    @Test
    void shouldShowTheChannelThatIsChosenOnAMap() {
        try (SteppedStudy study = open("mapped", "E", 40)) {
            WebElement map = browser.await(".map[data-measure=activation] canvas");
            int before = awaitTraceOtherThan(-1);
            String picture = picture();

            new Actions(browser.driver())
                    .moveToElement(map, map.getSize().getWidth() / 4, 0)
                    .click()
                    .perform();
            int clicked = awaitTraceOtherThan(before);
            assertThat(picture()).isNotEqualTo(picture);
            assertThat(map.getDomAttribute("title"))
                    .as("the cell under the pointer")
                    .startsWith("E" + clicked + ":");

            map.sendKeys(Keys.ARROW_LEFT);
            int stepped = awaitTraceOtherThan(clicked);
            browser.awaitText("#poincare", "at E" + stepped);
            study.end();
        }
    }

    @Test
    void shouldScrollBackThroughTheTrendsByKeyboard() {
        try (SteppedStudy study = open("zoomed", "E", 100)) {
            browser.await(".trends[data-points]").sendKeys("+", "+", Keys.HOME);
            browser.awaitText("#trends .flag", "Showing 0:00 to 0:15");

            study.runTo(110);
            awaitBeats(110);
            assertThat(browser.text("#trends .flag")).contains("0:00 to 0:15");
            browser.await(".trends").sendKeys(Keys.END);
            browser.await("#trends .flag:empty");
        }
    }

    @Test
    void shouldKeepNamesLabelsAndMarkersAsText() throws IOException {
        try (SteppedStudy study = new SteppedStudy(monitor.bootstrap(), MARKUP, MARKUP)) {
            study.runTo(40);
            browser.open(monitor.url());
            browser.awaitText(".tiles", MARKUP);
            browser.evaluate(
                    "[...document.querySelectorAll('.tile')].find(t => t.dataset.study === arguments[0]).click()",
                    MARKUP);
            awaitBeats(40);
            click("#open-marker");
            browser.await("#marker input").sendKeys(MARKUP, Keys.ENTER);
            browser.awaitText("#events", MARKUP);
            assertMarkupIsText();
        }
        openReport();
        assertMarkupIsText();
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void shouldSayThatTheMonitorIsGoneAndRecoverWithItsHistory() {
        try (SteppedStudy study = open("dropped", "E", 50)) {
            // A frozen monitor leaves its sockets open, as a pulled cable does.
            monitor.child().freeze();
            browser.awaitText("#lost:not([hidden])", "No connection");
            assertThat(browser.evaluate("getComputedStyle(document.querySelector('.state')).visibility"))
                    .isEqualTo("hidden");
            monitor.child().thaw();
            browser.await("body[data-link=up] #lost[hidden]");

            monitor.restart();
            browser.await("#lost:not([hidden])");
            monitor.awaitReady();
            study.runTo(70);
            awaitBeats(70);
            browser.awaitValue("document.querySelector('.trends')?.dataset.points >= 70");
            assertThat(browser.count("body[data-link=up] #lost[hidden]")).isOne();
        }
        assertThat(browser.consoleProblems())
                .as("only the browser's own notes of the connections that failed")
                .allMatch(problem -> problem.contains("net::ERR_"));
    }

    private static SteppedStudy open(String name, String labelPrefix, int beats) {
        SteppedStudy study = new SteppedStudy(monitor.bootstrap(), name, labelPrefix);
        study.runTo(beats);
        monitor.await("/api/studies/" + name + "/now", now -> now.contains("\"beats\":" + beats + ","));
        browser.driver().get(monitor.url() + "/#/study/" + name);
        browser.awaitText("h1", name);
        awaitBeats(beats);
        return study;
    }

    private static void awaitBeats(int beats) {
        browser.await("#screen > [data-beats='" + beats + "']");
    }

    /** A technical alarm may come at any moment and move the buttons, so a pointer could miss. */
    static void click(String selector) {
        browser.awaitValue("(button => button && !button.click())(document.querySelector(arguments[0]))", selector);
    }

    private static int awaitTraceOtherThan(int channel) {
        return Integer.parseInt(browser.awaitValue(
                        "(first => first !== arguments[1] && first)("
                                + "document.querySelector(arguments[0]).dataset.channels?.split(',')[0])",
                        SIGNALS,
                        String.valueOf(channel))
                .toString());
    }

    private static String picture() {
        return browser.evaluate("document.querySelector(arguments[0]).toDataURL()", SIGNALS);
    }

    private static String download(String file) {
        String address = browser.await("#downloads a[download='" + file + "']").getDomProperty("href");
        return monitor.get(URI.create(address).getRawPath());
    }

    private static void openReport() throws IOException {
        Path report = Files.writeString(folder.resolve("report.html"), download("report.html"));
        browser.open(report.toUri().toString());
        browser.await(".trends[data-points]");
    }

    private static void assertMarkupIsText() {
        assertThat(browser.text("h1")).isEqualTo(MARKUP);
        assertThat(browser.text("#maps .legend")).contains(MARKUP);
        assertThat(browser.text("#events")).contains(MARKUP);
        assertThat(browser.driver().findElements(By.cssSelector("img[src=x]"))).isEmpty();
    }
}
