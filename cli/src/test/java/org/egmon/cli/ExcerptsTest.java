package org.egmon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.egmon.analysis.study.StudyAnalysis;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.cli.config.ConfigFile;
import org.egmon.schemas.Codec;
import org.egmon.schemas.avro.Excerpt;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Result;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.simulator.Scenarios;
import org.junit.jupiter.api.Test;

class ExcerptsTest {
    /** At 600 ms a beat this lies at 36 s: after the first sample of the signal, and before the second. */
    private static final int LOST_FRAME = 60;

    @Test
    void shouldShowWhatLedUpToAnAlarmAlsoAfterARestart() {
        Result straight = resultAfterGap(-1);

        assertThat(straight.getEvents()).anyMatch(event -> event.getEvent().equals("raised"));
        List<Excerpt> excerpts = straight.getExcerpts();
        assertThat(excerpts.get(0).getPicture().getStartS()).as("16 s before").isBetween(20.0, 22.0);
        assertThat(excerpts.get(0).getChannels()).hasSize(4);
        assertThat(excerpts.get(excerpts.size() - 1).getChannels()).hasSize(8);
        assertThat(Codec.RESULT.encode(resultAfterGap(LOST_FRAME - 5))).isEqualTo(Codec.RESULT.encode(straight));
    }

    private static Result resultAfterGap(int restartAt) {
        ScenarioOptions options = ScenarioOptions.defaults().withChannels(8).withBeats(LOST_FRAME + 10);
        FrameCutter cutter =
                new FrameCutter(Scenarios.named("steady").simulate(options).recording(), "study", "run");
        List<Frame> frames = new ArrayList<>();
        for (Frame frame = cutter.next(); frame != null; frame = cutter.next()) {
            frames.add(frame);
        }
        StudyAnalysis analysis = StudyAnalysis.begin(frames.get(0), ConfigFile.defaults());
        for (int frame = 0; frame < LOST_FRAME; frame++) {
            if (frame == restartAt) {
                analysis = StudyAnalysis.restore(Codec.SNAPSHOT.decode(Codec.SNAPSHOT.encode(analysis.snapshot())));
            }
            analysis.process(frames.get(frame));
        }
        return analysis.process(frames.get(LOST_FRAME + 1));
    }
}
