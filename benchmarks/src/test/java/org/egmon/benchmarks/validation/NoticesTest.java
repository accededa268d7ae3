package org.egmon.benchmarks.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.egmon.analysis.study.Settings;
import org.egmon.analysis.study.SignalCheck;
import org.egmon.bridge.source.Chunk;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.bridge.source.Recordings;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Notice;
import org.egmon.schemas.avro.Result;
import org.egmon.simulator.Pipeline;
import org.egmon.simulator.ScenarioOptions;
import org.egmon.testkit.SharedData;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real recordings, with their true kind and rate and with wrong ones. */
class NoticesTest {
    @ParameterizedTest
    @CsvSource({
        "mitdb/100.hea,                  SURFACE,  360,  ",
        "mitdb/217.hea,                  SURFACE,  360,  ",
        "qtdb-2/sel33.hea,               SURFACE,  250,  ",
        "vfdb/419.hea,                   SURFACE,  250,  ",
        "utah-sock/Run0002.mat,          UNIPOLAR, 1000, ",
        "optical-2/bcl140_pacing_V.mat,  OPTICAL,  1000, ",
        "optical-2/bcl140_pacing_Ca.mat, UNIPOLAR, 1000, looks_optical",
        "mitdb/100.hea,                  OPTICAL,  360,  looks_electrical",
        "mitdb/100.hea,                  UNIPOLAR, 360,  named_as_ecg",
        "utah-sock/Run0002.mat,          SURFACE,  1000, too_large",
        "mitdb/100.hea,                  SURFACE,  10000, too_fast",
        "mitdb/119.hea,                  SURFACE,  2000, too_fast_for_a_person",
        "mitdb/100.hea,                  SURFACE,  128,  too_slow",
        "ptbdb/s0010_re.hea,             SURFACE,  500,  too_slow"
    })
    void shouldDoubtAWrongKindOrRateAndNoTrueOne(String file, ChannelKind kind, double rateHz, @Nullable String code) {
        List<Result> results = Pipeline.run(open(file, kind, rateHz));

        assertThat(results.get(results.size() - 1).getNotices())
                .extracting(Notice::getCode)
                .isEqualTo(code == null ? List.of() : List.of(code));
    }

    @Test
    void shouldGiveTheSameNoticeAfterARestoreAndToAPublisher() {
        List<Result> results = Pipeline.run(open("mitdb/100.hea", ChannelKind.OPTICAL, 360));
        List<Notice> told = new ArrayList<>();

        Signals.frames(open("mitdb/100.hea", ChannelKind.OPTICAL, 360)).forEach(new SignalCheck(told::add));

        assertThat(told).hasSize(1).isEqualTo(results.get(results.size() - 1).getNotices());
        assertThat(Pipeline.runRestoringEvery(3, open("mitdb/100.hea", ChannelKind.OPTICAL, 360), Settings.defaults()))
                .map(Result::getNotices)
                .isEqualTo(results.stream().map(Result::getNotices).toList());
    }

    @ParameterizedTest
    @CsvSource({"rotor", "plane-wave"})
    void shouldNotTakeFastElectrogramsForActionPotentials(String scenario) {
        assertThat(WindowTrials.simulate(scenario, ScenarioOptions.defaults().withDurationS(8)))
                .flatExtracting(Result::getNotices)
                .isEmpty();
    }

    /** The first 20 s, as if the file stated the given rate. */
    private static Recording open(String file, ChannelKind kind, double rateHz) {
        SourceOptions.Part start = new SourceOptions.Part(0, 20, List.of(), null, null);
        Recording real = Recordings.open(
                SharedData.path(file),
                SourceOptions.DEFAULTS.withKind(kind).withRateHz(1000).withPart(start));
        RecordingInfo info = real.info();
        return new Recording() {
            @Override
            public RecordingInfo info() {
                return new RecordingInfo(
                        info.name(), info.format(), rateHz, info.channels(), info.samples(), List.of());
            }

            @Override
            public @Nullable Chunk next() {
                return real.next();
            }

            @Override
            public void close() {
                real.close();
            }
        };
    }
}
