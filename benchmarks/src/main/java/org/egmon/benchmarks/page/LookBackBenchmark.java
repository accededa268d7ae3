package org.egmon.benchmarks.page;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.Callable;
import org.apache.commons.io.FileUtils;
import org.egmon.testkit.Browser;
import org.egmon.testkit.Child;
import org.egmon.testkit.Launcher;
import org.egmon.testkit.Programs;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times a click on a trend until that moment's signals, values and maps are painted, in a review of a long study. */
@Command(name = "look-back", description = "How soon Chromium shows the moment that is clicked in a long study.")
public final class LookBackBenchmark implements Callable<Integer> {
    private static final int CLICKS = 40;
    private static final Duration PREPARING = Duration.ofHours(2);
    /** The beat that the signals show, once the other views show it too. */
    private static final String BEAT_SHOWN = """
            (beat => beat === document.querySelector('#screen > [data-state=past]')?.dataset.beats ? beat : NaN)(
              document.querySelector('#electrograms canvas').dataset.beat)""";

    @Option(names = "--hours", description = "The length of the study. Default: ${DEFAULT-VALUE}.")
    double hours = 8;

    @Option(names = "--channels", description = "Its channels. Default: ${DEFAULT-VALUE}.")
    int channels = 8;

    @Override
    public Integer call() throws IOException {
        Path folder = Files.createTempDirectory("egmon-look-back");
        int port = Programs.freePort();
        String url = "http://127.0.0.1:" + port;
        try (Child simulation = Launcher.start(
                "simulate", "sinus", "--channels", channels, "--duration", hours * 3600, "--out", folder)) {
            simulation.await(PREPARING).succeeded();
            try (Child review = Launcher.start("review", folder.resolve("sinus.hea"), "--port", port)) {
                review.awaitWords("channel quality", PREPARING);
                System.out.println(PageBenchmark.HEADING);
                PageBenchmark.print("From a click on a trend to its moment on the screen", timesMs(url), 300);
            }
        } finally {
            FileUtils.deleteQuietly(folder.toFile());
        }
        return 0;
    }

    private static double[] timesMs(String url) {
        try (Browser browser = Browser.plain()) {
            browser.open(url);
            browser.await(".trends[data-points]");
            browser.driver().executeScript(PaintClock.script(BEAT_SHOWN));
            browser.evaluate(
                    "addEventListener('pointerup', () => { painted = []; window.clicked = Date.now(); }, true)");
            WebElement trend = browser.await(".trend .u-over");
            int reach = trend.getSize().getWidth() / 2 - 2;
            Random random = new Random(1);
            double[] timesMs = new double[CLICKS];
            for (int click = 0; click < CLICKS; click++) {
                // Sides alternate, so that no two clicks make a double click.
                int x = (click % 2 == 0 ? 1 : -1) * random.nextInt(10, reach);
                new Actions(browser.driver()).moveToElement(trend, x, 0).click().perform();
                timesMs[click] = PaintClock.awaitEpochMs(browser, 1) - Double.parseDouble(browser.evaluate("clicked"));
            }
            return timesMs;
        }
    }
}
