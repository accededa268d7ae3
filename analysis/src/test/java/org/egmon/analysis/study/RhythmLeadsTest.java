package org.egmon.analysis.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.egmon.schemas.avro.Chamber;
import org.egmon.schemas.avro.Channel;
import org.egmon.schemas.avro.ChannelKind;
import org.junit.jupiter.api.Test;

class RhythmLeadsTest {
    @Test
    void shouldGoByTheCatheterInAVentricle() {
        RhythmLeads leads = of(Chamber.UNKNOWN, ChannelKind.BIPOLAR, "HRA d", "CS12", "RVa 1-2", "ABL");

        assertThat(leads.channels()).containsExactly(2);
        assertThat(leads.chamber()).isEqualTo(Chamber.VENTRICLE);
    }

    @Test
    void shouldSayWhatTheLabelsCannotTell() {
        assertThat(of(Chamber.UNKNOWN, ChannelKind.UNIPOLAR, "CS12", "CS 3-4").chamber())
                .isEqualTo(Chamber.ATRIUM);
        assertThat(of(Chamber.UNKNOWN, ChannelKind.BIPOLAR, "ABL", "Map").chamber())
                .isEqualTo(Chamber.UNKNOWN);
        assertThat(of(Chamber.UNKNOWN, ChannelKind.OPTICAL, "camera 1").chamber())
                .isEqualTo(Chamber.PRESUMED_VENTRICLE);
        assertThat(of(Chamber.ATRIUM, ChannelKind.OPTICAL, "camera 1").chamber())
                .isEqualTo(Chamber.ATRIUM);
    }

    private static RhythmLeads of(Chamber given, ChannelKind kind, String... labels) {
        StudyLayout layout = new StudyLayout(
                1000,
                Stream.of(labels).map(label -> new Channel(label, kind, null)).toList());
        return RhythmLeads.of(layout, given).orElseThrow();
    }
}
