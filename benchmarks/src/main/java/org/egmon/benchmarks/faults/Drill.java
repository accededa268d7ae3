package org.egmon.benchmarks.faults;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.egmon.bedside.archive.Archive;
import org.egmon.bedside.archive.KeptRun;
import org.egmon.benchmarks.rig.Scratch;
import org.egmon.bridge.cut.FrameCutter;
import org.egmon.bridge.source.Recording;
import org.egmon.bridge.source.Recordings;
import org.egmon.testkit.Child;
import org.egmon.testkit.Launcher;
import org.egmon.testkit.ResultFolders;
import org.egmon.testkit.RunningMonitor;

/** A ten-minute study that raises an alarm, to be replayed through a fault and then compared with {@code analyze}. */
final class Drill {
    private final Scratch scratch;
    private final Path file;

    Drill(Scratch scratch, int channels) {
        this.scratch = scratch;
        file = scratch.simulate("rising-variability", "--channels", channels, "--duration", 600);
    }

    Child replay(String study, Object speed, String bootstrap) {
        return Launcher.start("replay", file, "--study", study, "--speed", speed, "--bootstrap", bootstrap);
    }

    /** Waits for the study's end, and throws unless its export equals {@code analyze}. Returns its alarm events. */
    int verify(String study, RunningMonitor monitor, String bootstrap) {
        monitor.awaitEnded(study);
        Path analyzed = scratch.fresh();
        Path exported = scratch.fresh();
        Launcher.run("analyze", file, "--study", study, "--out", analyzed).succeeded();
        Launcher.run("export", study, "--out", exported, "--bootstrap", bootstrap)
                .succeeded();
        List<String> differences = ResultFolders.differences(analyzed, exported);
        List<String> alarms = ResultFolders.heartAlarms(exported);
        if (!differences.isEmpty() || alarms.isEmpty()) {
            throw new IllegalStateException(study + " differs in " + differences + "; its alarms: " + alarms);
        }
        return alarms.size();
    }

    /** Throws unless the monitor's archive comes to hold every frame of the study, each once. */
    void verifyKept(String study, RunningMonitor monitor, Path dataDir) {
        monitor.await("/api/archive", body -> body.contains("\"ended\":true") && body.contains("\"whole\""));
        KeptRun run = new Archive(dataDir.resolve("archive")).runs(study).get(0);
        try (Recording recording = Recordings.open(file)) {
            FrameCutter sent = new FrameCutter(recording, study, run.run());
            run.frames(Long.MAX_VALUE, kept -> {
                if (!Objects.equals(kept, sent.next())) {
                    throw new IllegalStateException(
                            "kept frame " + kept.getSequence() + " is not the one that was sent");
                }
            });
        }
    }
}
