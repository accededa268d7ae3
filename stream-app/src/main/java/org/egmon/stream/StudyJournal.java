package org.egmon.stream;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.egmon.analysis.study.PublishedAlarms;
import org.egmon.analysis.study.StudyAnalysis;
import org.egmon.schemas.Codec;
import org.egmon.schemas.Version;
import org.egmon.schemas.avro.Frame;
import org.egmon.schemas.avro.Result;
import org.egmon.schemas.avro.StudyLedger;
import org.egmon.stream.cluster.TopicSetup;

/**
 * One study in the state store: a ledger, a snapshot, and the frames since. Every {@code put} logs its whole value, so
 * a snapshot for each beat would dwarf the input; this way the changelog stays near the input's size.
 */
final class StudyJournal {
    /** A snapshot is due when the frames since weigh this many snapshots: an eighth more bytes, and a short replay. */
    private static final int FRAME_BYTES_PER_SNAPSHOT_BYTE = 8;

    /** The snapshot that opens a run is nearly empty, and says nothing of the size of the next. */
    private static final long MIN_JOURNAL_BYTES = 16 << 20;

    /** Small frames are cheap to store but not to replay. */
    private static final int MANY_FRAMES = 2000;

    private static final int PART_BYTES = 8 << 20;
    private static final int SMALLEST_PART_BYTES = 512;
    private static final int REMEMBERED_RUNS = 64;
    private static final String LEDGER = "ledger/";

    private final KeyValueStore<String, byte[]> store;
    private final String study;
    private final Surroundings surroundings;
    private StudyLedger ledger;

    private StudyJournal(
            KeyValueStore<String, byte[]> store, Surroundings surroundings, String study, StudyLedger ledger) {
        this.store = store;
        this.surroundings = surroundings;
        this.study = study;
        this.ledger = ledger;
        // Release 0.1.0 did not note when a run began, and had applied every command up to its last frame.
        if (ledger.getBeganEpochMs() == 0) {
            ledger.setBeganEpochMs(ledger.getLastFrameEpochMs());
        }
    }

    /** The journal of a study that has no run yet. */
    static StudyJournal blank(KeyValueStore<String, byte[]> store, Surroundings surroundings, String study) {
        return new StudyJournal(
                store, surroundings, study, new StudyLedger("", List.of(), -1L, 0, 0L, 0, 0L, 0L, true));
    }

    static List<StudyJournal> all(KeyValueStore<String, byte[]> store) {
        return all(store, Surroundings.NONE);
    }

    static List<StudyJournal> all(KeyValueStore<String, byte[]> store, Surroundings surroundings) {
        List<StudyJournal> journals = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> ledgers = store.prefixScan(LEDGER, new StringSerializer())) {
            ledgers.forEachRemaining(entry -> journals.add(new StudyJournal(
                    store, surroundings, entry.key.substring(LEDGER.length()), Codec.LEDGER.decode(entry.value))));
        }
        return journals;
    }

    String study() {
        return study;
    }

    /** Not to be changed by the caller. */
    StudyLedger ledger() {
        return ledger;
    }

    /** Whether the analysis can still be {@linkplain #restore restored}. */
    boolean holdsState() {
        return ledger.getSnapshotParts() > 0;
    }

    /** Replaces whatever run there was. */
    void begin(String runId, StudyAnalysis analysis, long publishedEpochMs) {
        retire();
        ledger = new StudyLedger(runId, ledger.getFormerRunIds(), -1L, 0, 0L, 0, 0L, 0L, false);
        ledger.setBeganEpochMs(publishedEpochMs);
        ledger.setVersion(Version.CURRENT);
        snapshot(analysis);
    }

    /** Records a frame that the analysis has just taken. */
    void append(Frame frame, byte[] encoded, StudyAnalysis analysis, long publishedEpochMs, long nowEpochMs) {
        // A broker's clock that is set back must not make new commands look older than the run.
        ledger.setBeganEpochMs(Math.min(ledger.getBeganEpochMs(), publishedEpochMs));
        ledger.setSequence(frame.getSequence());
        ledger.setEnded(frame.getLast());
        ledger.setLastFrameEpochMs(nowEpochMs);
        long bytes = ledger.getJournalBytes() + encoded.length;
        boolean worthIt = bytes >= FRAME_BYTES_PER_SNAPSHOT_BYTE * ledger.getSnapshotBytes();
        boolean tooLarge = encoded.length > surroundings.valueBytes(TopicSetup.CHANGELOG);
        if (tooLarge || (worthIt && (bytes >= MIN_JOURNAL_BYTES || ledger.getJournalFrames() >= MANY_FRAMES))) {
            snapshot(analysis);
            return;
        }
        store.put(frameKey(ledger.getJournalFrames()), encoded);
        ledger.setJournalFrames(ledger.getJournalFrames() + 1);
        ledger.setJournalBytes(bytes);
        saveLedger();
    }

    void snapshot(StudyAnalysis analysis) {
        byte[] bytes = Codec.SNAPSHOT.encode(analysis.snapshot());
        int parts = 0;
        int partBytes =
                Math.max(SMALLEST_PART_BYTES, Math.min(PART_BYTES, surroundings.valueBytes(TopicSetup.CHANGELOG)));
        for (int from = 0; from < bytes.length; from += partBytes) {
            store.put(partKey(parts++), Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + partBytes)));
        }
        keepOnly(parts);
        ledger.setSnapshotBytes(bytes.length);
        saveLedger();
    }

    StudyAnalysis restore() {
        ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(ledger.getSnapshotBytes()));
        for (int part = 0; part < ledger.getSnapshotParts(); part++) {
            bytes.put(store.get(partKey(part)));
        }
        StudyAnalysis analysis = StudyAnalysis.restore(Codec.SNAPSHOT.decode(bytes.array()));
        for (int index = 0; index < ledger.getJournalFrames(); index++) {
            analysis.process(Codec.FRAME.decode(store.get(frameKey(index))));
        }
        return ledger.getVersion().equals(Version.CURRENT) ? analysis : takenOver(analysis);
    }

    /** Another version analysed the journal's frames first, and its alarms are the ones that users have seen. */
    private StudyAnalysis takenOver(StudyAnalysis replayed) {
        StudyAnalysis analysis = replayed;
        if (ledger.getJournalFrames() > 0) {
            analysis = surroundings
                    .latestResult(study)
                    .filter(result -> result.getRunId().equals(ledger.getRunId()))
                    .map(Result::getAlarms)
                    .map(alarms -> PublishedAlarms.adopt(replayed, alarms))
                    .orElse(replayed);
        }
        ledger.setVersion(Version.CURRENT);
        snapshot(analysis);
        return analysis;
    }

    /** Frees all but the ledger, which still tells a repeated frame from a new run. */
    void release() {
        keepOnly(0);
        saveLedger();
    }

    /** Frees the run, and refuses its frames from now on. */
    void retire() {
        if (!ledger.getRunId().isEmpty()) {
            List<String> former = new ArrayList<>(ledger.getFormerRunIds());
            former.add(ledger.getRunId());
            ledger.setFormerRunIds(former.subList(Math.max(0, former.size() - REMEMBERED_RUNS), former.size()));
            ledger.setRunId("");
            release();
        }
    }

    private void keepOnly(int snapshotParts) {
        for (int index = 0; index < ledger.getJournalFrames(); index++) {
            store.put(frameKey(index), null);
        }
        for (int part = snapshotParts; part < ledger.getSnapshotParts(); part++) {
            store.put(partKey(part), null);
        }
        ledger.setJournalFrames(0);
        ledger.setJournalBytes(0);
        ledger.setSnapshotParts(snapshotParts);
    }

    private void saveLedger() {
        store.put(LEDGER + study, Codec.LEDGER.encode(ledger));
    }

    private String frameKey(int index) {
        return "frame/" + index + "/" + study;
    }

    private String partKey(int part) {
        return "snapshot/" + part + "/" + study;
    }
}
