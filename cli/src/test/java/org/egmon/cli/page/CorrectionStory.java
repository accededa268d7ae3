package org.egmon.cli.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.egmon.testkit.Browser;
import org.egmon.testkit.Child;
import org.egmon.testkit.Launcher;
import org.egmon.testkit.Programs;
import org.egmon.testkit.ResultFolders;
import org.egmon.testkit.RunningMonitor;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.support.ui.Select;

/** What a user does from an alarm to a corrected study, step by step. The study is open, and its alarm raised. */
final class CorrectionStory {
    static final String STUDY = "story";

    private static final String SIGNALS = "#electrograms canvas";
    private static final String ALARM = ".alarm[data-rule=rising_variability]";
    private static final String MISSED = ".alarm.missed[data-rule=falling_reserve]";
    private static final String BAD_LEAD = "E3";
    private static final String MOVED_LEAD = "E5";
    /** The edits are made when the study has come this far. */
    private static final int EDIT_BEAT = 335;
    /** The sweep has ended, and with it the alarm for the falling reserve. */
    private static final int CALM_BEAT = 505;

    private static final int DRAG_PX = 8;

    private final Browser browser;
    private final RunningMonitor monitor;
    private final Path exported;
    private final Path analysed;
    private int alarmBeat;
    private double movedToMs;

    CorrectionStory(Browser browser, RunningMonitor monitor, Path folder) {
        this.browser = browser;
        this.monitor = monitor;
        this.exported = folder.resolve("exported");
        this.analysed = folder.resolve("analysed");
    }

    void lookBackAtTheAlarm(SteppedStudy study) {
        click(ALARM + " button[title^='Show the signals']");
        browser.await("#moment[data-shows=past]");
        alarmBeat =
                Integer.parseInt(browser.await("#screen > [data-state=past]").getDomAttribute("data-beats"));
        assertThat(alarmBeat).as("the variability triples at beat 254").isBetween(260, 310);
        awaitBeat(alarmBeat);
        browser.await(".vital[data-measure=stv][data-priority=high]");

        press(Keys.ARROW_LEFT, Keys.ARROW_LEFT);
        awaitBeat(alarmBeat - 2);
        assertThat(browser.count(".vital[data-priority]"))
                .as("two beats before the alarm")
                .isZero();
        study.runTo(EDIT_BEAT);
        monitor.awaitBeats(STUDY, EDIT_BEAT);

        browser.open(browser.driver().getCurrentUrl());
        awaitBeat(alarmBeat - 2);
        assertThat(browser.text("#moment")).contains("not live");
        browser.await(ALARM + "[data-answered=false]");
        click("#to-live");
        browser.await("#screen > [data-beats='" + EDIT_BEAT + "']:not([data-state=past])");
    }

    void excludeALeadAndMoveAMark() {
        select(BAD_LEAD);
        click(".readout[data-channel=" + BAD_LEAD + "] .exclude");
        browser.awaitText("#edits", BAD_LEAD + " excluded");

        select(MOVED_LEAD);
        browser.await("#moment input").sendKeys("3:00", Keys.ENTER);
        browser.awaitText("#moment", "Looking back at 2:59");
        String mark = "JSON.parse(document.querySelector('" + SIGNALS + "').dataset.marks)"
                + ".find(mark => mark.label === '" + MOVED_LEAD + "' && mark.action === 'recovery')";
        awaitBeat(Integer.parseInt(browser.await("#screen > [data-state=past]").getDomAttribute("data-beats")));
        browser.awaitValue(mark);
        double automaticMs = number(browser.text(".readout[data-channel=" + MOVED_LEAD + "]"), "RT ");
        WebElement canvas = browser.await(SIGNALS);
        int x = (int) number(browser.evaluate(mark + ".x"), "")
                - canvas.getSize().getWidth() / 2;
        int y = (int) number(browser.evaluate(mark + ".y"), "")
                - canvas.getSize().getHeight() / 2;
        new Actions(browser.driver())
                .moveToElement(canvas, x, y)
                .clickAndHold()
                .moveByOffset(DRAG_PX, 0)
                .release()
                .perform();
        browser.awaitText("#edits", "Recovery of " + MOVED_LEAD);
        movedToMs = number(browser.text("#edits"), "set to ");
        assertThat(movedToMs - automaticMs).as("a pixel is about 3 ms").isBetween(12.0, 40.0);
    }

    void setAMarkerInThePastAndChangeALimit() {
        click("#open-marker");
        browser.await("#marker input").sendKeys("drug", Keys.ENTER);
        click("#events button[title^=Give]");
        press("sotalol", Keys.ENTER);
        browser.awaitText("#events", "sotalol");

        browser.await("#rules input[type=number][data-rule=alternans]")
                .sendKeys(Keys.chord(Keys.CONTROL, "a"), "5", Keys.ENTER);
        browser.awaitText("#events", "Alternans: limit changed");
        click("#rules input[type=checkbox][data-rule=coupling_change]");
        browser.awaitText(".unjudged", "Coupling change is switched off");
        click("#edits button[title^=Take]");
        browser.awaitText("#edits s", "Coupling change switched off");
    }

    void answerAnAlarmThatClearedUnseen(SteppedStudy study) {
        study.runTo(CALM_BEAT);
        browser.awaitText(MISSED, "cleared before anyone acknowledged it");
        assertThat(browser.text("#moment")).contains("Looking back at 2:59");
        click(MISSED + " button[title^=Record]");
        browser.awaitValue("!document.querySelector(arguments[0])", MISSED);
    }

    void exportAndAnalyseAgain() throws IOException {
        monitor.awaitEnded(STUDY);
        Launcher.run("export", STUDY, "--signal", "--out", exported, "--bootstrap", monitor.bootstrap())
                .succeeded();
        Launcher.run("analyze", exported.resolve("signal.hea"), "--out", analysed)
                .succeeded();

        assertThat(ResultFolders.differences(analysed, exported))
                .as("only the live run has an acknowledgement")
                .doesNotContain("beats.csv", "intervals.csv", "variability.csv", "markers.csv", "edits.csv");
        List<String> intervals = Files.readAllLines(analysed.resolve("intervals.csv"));
        assertThat(row(intervals, EDIT_BEAT, BAD_LEAD)).contains("good");
        assertThat(row(intervals, EDIT_BEAT + 5, BAD_LEAD)).contains("excluded");
        int recovery = List.of(intervals.get(0).split(",")).indexOf("rt_ms");
        assertThat(Double.parseDouble(row(intervals, EDIT_BEAT + 2, MOVED_LEAD).get(recovery)))
                .isCloseTo(movedToMs, within(10.0));
        assertThat(exported.resolve("markers.csv")).content().containsPattern("179\\.\\d+,sotalol");
        assertThat(exported.resolve("alarms.csv")).content().contains("alternans,limit_changed");

        for (Path results : List.of(exported, analysed)) {
            browser.open(results.resolve("report.html").toUri().toString());
            browser.awaitText("#edits", BAD_LEAD + " excluded");
            assertThat(browser.count("#typical-beat canvas")).isPositive();
            assertThat(browser.count("#strips [data-rule=rising_variability] :is([data-part=before], [data-part=at])"))
                    .isEqualTo(2);
        }
    }

    void findItAmongPastStudies() {
        browser.open(monitor.url());
        browser.awaitText("#status", "Disk: ");
        click("#past a[href^='#/study/" + STUDY + "?run=']");
        browser.await(".trends[data-points]");
        new Actions(browser.driver())
                .moveToElement(browser.await(".trend .u-over"), -100, 0)
                .click()
                .perform();
        browser.await("#screen > [data-state=past]");
        assertThat(number(browser.driver().getCurrentUrl(), "at="))
                .as("a little before the middle of 258 s")
                .isBetween(60.0, 120.0);
    }

    /** Returns the address that the review had. */
    String reviewAndUndo() {
        int port = Programs.freePort();
        String url = "http://127.0.0.1:" + port;
        try (Child review = Launcher.start("review", exported.resolve("signal.hea"), "--backdate", "--port", port)) {
            review.awaitWords(url, Child.PATIENCE);
            browser.open(url + "/#/study/" + STUDY + "?at=30&channel=" + BAD_LEAD);
            String readout = ".readout[data-channel=" + BAD_LEAD + "]";
            browser.awaitText(readout, "Excluded");
            click(readout + " .exclude");
            browser.awaitText(readout, "ARI ");
            assertThat(browser.text("#moment")).contains("Looking back at 0:29");
            assertThat(exported.resolve("edits.csv")).content().doesNotContain("exclude");
            browser.open("about:blank");
        }
        return url;
    }

    private static List<String> row(List<String> intervals, int beat, String label) {
        return intervals.stream()
                .filter(line -> line.startsWith(beat + ",") && line.contains("," + label + ","))
                .map(line -> List.of(line.split(",", -1)))
                .findFirst()
                .orElseThrow();
    }

    /** The number that follows the first {@code before} in a text. */
    private static double number(String text, String before) {
        return Double.parseDouble(
                text.substring(text.indexOf(before) + before.length()).split("[^0-9.]", 2)[0]);
    }

    private void select(String label) {
        new Select(browser.await("#electrograms select[aria-label=Channel]")).selectByVisibleText(label);
        browser.awaitText(".readout[data-channel=" + label + "]", "ARI ");
    }

    private void awaitBeat(int beat) {
        browser.await("#screen > [data-beats='" + beat + "'] " + SIGNALS + "[data-beat='" + beat + "']");
    }

    private void press(CharSequence... keys) {
        new Actions(browser.driver()).sendKeys(keys).perform();
    }

    private void click(String selector) {
        PageIT.click(selector);
    }
}
