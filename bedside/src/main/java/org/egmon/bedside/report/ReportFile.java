package org.egmon.bedside.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.egmon.bedside.conditions.ConditionsView;
import org.egmon.bedside.export.ResultWriter;
import org.egmon.bedside.live.Description;
import org.egmon.bedside.live.Json;
import org.egmon.bedside.live.MissingResults;
import org.egmon.bedside.live.Now;
import org.egmon.bedside.live.StudyHistory;
import org.egmon.bedside.live.Timeline;
import org.egmon.bedside.live.Trends;
import org.egmon.schemas.avro.Notice;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyHeader;
import org.egmon.schemas.avro.SurfaceReview;
import org.jspecify.annotations.Nullable;

/** Writes {@code report.html}, a function of the results and their provenance: it holds no clock time and no run id. */
public final class ReportFile implements ResultWriter {
    /** Twice the pixels of a trend's width, which leaves some detail to zoom into. */
    private static final int TREND_POINTS = 1_500;

    /** Mail carries a file of 5 MB. The strips get what the rest leaves of this, and never less than a tenth. */
    private static final int LARGEST_CHARS = 4_800_000;

    private record Contents(
            Description description,
            Now now,
            Timeline timeline,
            Trends trends,
            @Nullable SurfaceReview surfaceReview,
            ConditionsView conditions) {}

    private record Signals(TypicalBeat.@Nullable Choice typical, AlarmStrips.Chosen alarms) {}

    private final Path file;
    private final MissingResults missing = new MissingResults();
    private final StudyHeader header;
    private final TypicalBeat typical = new TypicalBeat();
    private final AlarmStrips strips;
    private final Supplier<String> provenanceJson;
    private @Nullable StudyHistory history;

    public ReportFile(Path file, StudyHeader header) {
        this(file, header, () -> "null");
    }

    /** Asks for the provenance once all results are in. */
    public ReportFile(Path file, StudyHeader header, Supplier<String> provenanceJson) {
        this.provenanceJson = provenanceJson;
        this.file = file;
        this.header = header;
        this.strips = new AlarmStrips(header);
    }

    @Override
    public void accept(Result result) {
        if (history == null) {
            history = new StudyHistory(result.getStudy(), "", header);
        }
        history.accept(result);
        missing.accept(result);
        List<FramePicture> pictures =
                result.getExcerpts().stream().map(FramePicture::of).toList();
        strips.accept(result, pictures);
        if (!pictures.isEmpty()) {
            typical.accept(result, pictures.get(pictures.size() - 1));
        }
    }

    @Override
    public void close() throws IOException {
        if (history == null) {
            return;
        }
        if (missing.sentence().isPresent()) {
            history.warn(new Notice("incomplete", missing.sentence().get()));
        }
        Trends trends = history.trends(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, List.of(), TREND_POINTS);
        Contents contents = new Contents(
                history.description(),
                history.reported(),
                history.timeline(),
                trends,
                history.surfaceReview(),
                history.conditions());
        Files.writeString(
                file,
                ReportHtml.of(history.description().id(), Json.write(contents), provenanceJson.get(), this::signals));
    }

    private String signals(int otherChars) {
        return Json.write(
                new Signals(typical.choose(), strips.choose(Math.max(LARGEST_CHARS / 10, LARGEST_CHARS - otherChars))));
    }
}
