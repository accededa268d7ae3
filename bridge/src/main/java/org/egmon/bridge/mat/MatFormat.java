package org.egmon.bridge.mat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.egmon.bridge.source.FileStart;
import org.egmon.bridge.source.Format;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.SourceOptions;
import org.egmon.bridge.source.Warnings;
import org.egmon.bridge.track.Tracks;
import org.egmon.schemas.InputException;

/** A MATLAB file with the export of a program that egmon knows, or else with a plain matrix. */
public final class MatFormat implements Format {
    @Override
    public boolean recognises(FileStart start) {
        return MatContents.isLevel5(start)
                || MatContents.isHdf5(start)
                || Level4Variables.orderOf(start.bytes()).isPresent();
    }

    @Override
    public Recording open(Path file, SourceOptions options, Warnings warnings) throws IOException {
        MatContents contents = MatContents.read(file);
        try {
            String wanted = options.part().variable();
            List<UtahSeries> series = UtahSeries.in(contents).stream()
                    .filter(found -> wanted == null
                            || found.name().equals(wanted)
                            || found.prefix().equals(wanted + "."))
                    .toList();
            if (series.size() > 1) {
                warnings.add(
                        file,
                        "holds %d time series. Read %s; --variable names another.",
                        series.size(),
                        series.get(0).name());
            }
            if (!series.isEmpty()) {
                return series.get(0).open(file, contents, options, warnings);
            }
            if (wanted == null && LabChartVariables.areIn(contents)) {
                return Tracks.open(
                        file,
                        "MATLAB (LabChart)",
                        options,
                        warnings,
                        tracks -> new LabChartVariables(tracks, contents).parse());
            }
            if (wanted == null && !Spike2Structs.waveformsIn(contents).isEmpty()) {
                return Tracks.open(
                        file, "MATLAB (Spike2)", options, warnings, tracks -> Spike2Structs.parse(tracks, contents));
            }
            if (wanted == null
                    && contents.numbers().keySet().stream().anyMatch(name -> name.startsWith("userdata.electric."))) {
                throw new InputException(file.getFileName()
                        + ": an OpenEP case, whose mapping points were recorded one after another and make no single recording."
                        + " Give egmon the mapping system's own export of one point or segment.");
            }
            return PlainMatrix.open(file, contents, options, warnings);
        } catch (IOException | RuntimeException e) {
            contents.close();
            throw e;
        }
    }
}
