package org.egmon.analysis.study;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.egmon.analysis.organization.Arrow;
import org.egmon.analysis.organization.CausalMap;
import org.egmon.analysis.organization.MapOptions;
import org.egmon.analysis.organization.OrganizationMonitor;
import org.egmon.analysis.organization.OrganizationMonitor.Update;
import org.egmon.analysis.organization.Rhythm;
import org.egmon.analysis.organization.Site;
import org.egmon.analysis.organization.Site.Sensor;
import org.egmon.analysis.organization.Status;
import org.egmon.analysis.signal.SignalWindow;
import org.egmon.analysis.state.State;
import org.egmon.schemas.Columns;
import org.egmon.schemas.avro.ChannelKind;
import org.egmon.schemas.avro.Organization;
import org.egmon.schemas.avro.OrganizationStatus;

/**
 * Follows dominant frequency and organization. It reads the raw samples, because conditioning depends on where the
 * frames were cut, and these results must not.
 */
final class OrganizationStage implements Stage {
    private static final Setting<Integer> WINDOW_SEGMENTS = Setting.integer(
            "organization.window_segments",
            MapOptions.DEFAULTS.windowSegments(),
            8,
            512,
            "How many segments, each one dominant period long, the organization index covers.");
    private static final Setting<Double> SLOWEST = Setting.number(
            "organization.slowest_m_per_s",
            MapOptions.DEFAULTS.slowestMetresPerSecond(),
            0.05,
            0.5,
            "The slowest conduction that is looked for between neighbours.");
    private static final Setting<Double> FASTEST = Setting.number(
            "organization.fastest_m_per_s",
            MapOptions.DEFAULTS.fastestMetresPerSecond(),
            0.5,
            10,
            "The fastest conduction that is looked for between neighbours.");
    private static final Setting<Double> BIN = Setting.number(
            "organization.bin_mm",
            MapOptions.DEFAULTS.binMm(),
            0,
            20,
            "The side of the bins in which pixels or close electrodes are pooled; 0 chooses it from the layout.");

    static final List<Setting<?>> SETTINGS = List.of(WINDOW_SEGMENTS, SLOWEST, FASTEST, BIN);

    private final MapOptions options;
    private final OrganizationMonitor monitor;
    private final boolean anyTissue;

    OrganizationStage(StudyLayout layout, Settings settings) {
        List<Site> sites =
                IntStream.range(0, layout.size()).mapToObj(c -> site(layout, c)).toList();
        options = new MapOptions(
                settings.get(WINDOW_SEGMENTS), settings.get(SLOWEST), settings.get(FASTEST), settings.get(BIN));
        monitor = new OrganizationMonitor(sites, layout.rateHz(), options);
        anyTissue = sites.stream().anyMatch(site -> site.sensor() != Sensor.OTHER);
    }

    private static Site site(StudyLayout layout, int channel) {
        if (layout.kind(channel) == ChannelKind.SURFACE) {
            // Its rate shows in its falls, as a unipolar lead's does, but it is no site of the map.
            return Site.unplaced(Sensor.UNIPOLAR);
        }
        Sensor sensor = switch (layout.kind(channel)) {
            case UNIPOLAR -> Sensor.UNIPOLAR;
            case BIPOLAR -> Sensor.BIPOLAR;
            case OPTICAL, CALCIUM -> Sensor.OPTICAL;
            case SURFACE, TRIGGER, IGNORE, AUXILIARY -> Sensor.OTHER;
        };
        double[] at = layout.positionMm(channel);
        return at.length == 0 ? Site.unplaced(sensor) : new Site(sensor, at[0], at[1], at[2]);
    }

    @Override
    public void process(FrameWork work) {
        if (!anyTissue) {
            return;
        }
        SignalWindow raw = work.raw();
        monitor.expectFibrillation(RhythmStage.fibrillationHz(work.result()));
        Update update = null;
        if (work.afterGap()) {
            monitor.restart();
            // Blanks, so that the values from before the gap do not stay on show.
            update = monitor.finish();
        }
        update = monitor.append(raw.samplesMv(), raw.frameStart(), raw.frameEnd() - raw.frameStart())
                .orElse(update);
        if (work.last()) {
            update = monitor.finish();
        }
        if (update != null) {
            long endSample = raw.firstSample() + raw.frameEnd() - (monitor.samples() - update.sample());
            work.result().setOrganization(record(update, endSample / raw.rateHz()));
        }
    }

    private Organization record(Update update, double endS) {
        CausalMap map = update.map();
        List<Arrow> arrows = map.arrows();
        List<Rhythm> rhythms = update.rhythms();
        Organization record = new Organization();
        record.setChannel(map.channelOfNode());
        record.setIndex(column(arrows, Arrow::index));
        record.setDirectionX(column(arrows, Arrow::x));
        record.setDirectionY(column(arrows, Arrow::y));
        record.setDirectionZ(column(arrows, Arrow::z));
        record.setStatus(arrows.stream().map(arrow -> stored(arrow.status())).toList());
        record.setChance(column(arrows, Arrow::chance));
        record.setEdge(arrows.stream().map(Arrow::edge).toList());
        record.setNodeOfChannel(map.nodeOfChannel());
        record.setMeanIndex((float) map.innerMean(Arrow::index));
        record.setMeanChance((float) map.innerMean(Arrow::chance));
        record.setSegments(map.segments());
        record.setWindowSegments(options.windowSegments());
        record.setSegmentMs((float) map.segmentMs());
        record.setEndS(endS);
        record.setFrequencyHz(column(rhythms, Rhythm::frequencyHz));
        record.setRegularity(column(rhythms, Rhythm::regularity));
        record.setFrequencyStatus(
                rhythms.stream().map(rhythm -> stored(rhythm.status())).toList());
        return record;
    }

    private static <T> List<Float> column(List<T> rows, ToDoubleFunction<T> value) {
        return Columns.of(rows.stream().mapToDouble(value).toArray());
    }

    private static OrganizationStatus stored(Status status) {
        return OrganizationStatus.valueOf(status.name());
    }

    @Override
    public void exchange(State state) {
        state.child("monitor", monitor);
    }
}
