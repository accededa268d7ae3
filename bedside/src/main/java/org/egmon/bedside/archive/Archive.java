package org.egmon.bedside.archive;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.egmon.schemas.InputException;

/**
 * A folder with a folder for each run. One {@link Keeper} writes it; any thread, and any other process, may read it.
 * Failures are {@link UncheckedIOException}s.
 */
public final class Archive {
    /** Raised only with a reader for every earlier format. */
    private static final int FORMAT = 1;

    private static final String LABEL = "run.json";
    private static final int NAME_CHARS = 40;
    private static final int KEY_BYTES = 8;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Path folder;
    private final Map<String, KeptRun> byKey = new ConcurrentHashMap<>();
    private final List<String> faults = new CopyOnWriteArrayList<>();

    /** Finds the runs that the folder holds now, if it exists. It changes nothing. */
    public Archive(Path folder) {
        this.folder = folder.toAbsolutePath().normalize();
        for (Path each : folders()) {
            try {
                if (Files.exists(each.resolve(LABEL))) {
                    open(each);
                }
            } catch (IOException e) {
                faults.add(each + " is left as it is, and not shown: " + e.getMessage());
            }
        }
    }

    public Path folder() {
        return folder;
    }

    /** A sentence for each run that could not be read. */
    public List<String> faults() {
        return faults.stream().distinct().toList();
    }

    public Optional<KeptRun> run(String study, String run) {
        return Optional.ofNullable(byKey.get(key(study, run)));
    }

    /** The runs of a study that have results, oldest first. */
    public List<KeptRun> runs(String study) {
        return inOrder(byKey.values().stream().filter(run -> run.study().equals(study)));
    }

    /** All runs that have results, oldest first. */
    public List<KeptRun> runs() {
        return inOrder(byKey.values().stream());
    }

    /** The runs that may have had a result since a time, oldest first. No other is opened. */
    public List<KeptRun> runsWrittenSince(long epochMs) {
        return inOrder(
                byKey.values().stream().filter(run -> run.resultsFile().toFile().lastModified() >= epochMs));
    }

    public long usedBytes() {
        return byKey.values().stream().mapToLong(KeptRun::bytes).sum();
    }

    /** Adds a run with the whole signal of another and no results yet, to be analysed again. */
    public KeptRun branch(KeptRun from, String run) {
        try {
            KeptRun branch = create(from.study(), run);
            share(from.framesFile(), branch.framesFile());
            share(LogReader.indexOf(from.framesFile()), LogReader.indexOf(branch.framesFile()));
            return branch;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Erases a run for good: what comes of it later is not kept either. */
    public void erase(String study, String run) {
        String key = key(study, run);
        try {
            Files.createDirectories(tombstones());
            Files.write(tombstones().resolve(key), new byte[0]);
            flush(tombstones());
            byKey.remove(key);
            remove(folderOf(study, run));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    boolean isErased(String study, String run) {
        return Files.exists(tombstones().resolve(key(study, run)));
    }

    Collection<KeptRun> all() {
        return byKey.values();
    }

    /** Forgets runs whose folder was taken away, and finishes any erasing that a crash cut short. */
    void sweep() throws IOException {
        byKey.values().removeIf(run -> !Files.exists(run.folder().resolve(LABEL)));
        for (Path each : folders()) {
            String name = each.getFileName().toString();
            String key = name.substring(name.lastIndexOf('-') + 1);
            if (!byKey.containsKey(key)
                    && key.length() == 2 * KEY_BYTES
                    && Files.exists(tombstones().resolve(key))) {
                remove(each);
            }
        }
    }

    KeptRun create(String study, String run) throws IOException {
        KeptRun known = byKey.get(key(study, run));
        if (known != null) {
            return known;
        }
        Path own = Files.createDirectories(folderOf(study, run));
        if (Files.exists(own.resolve(LABEL))) {
            return open(own);
        }
        KeptRun created = new KeptRun(own, study, run);
        // The logs exist before the folder is flushed, so that flushing them later is enough.
        for (Path log : List.of(created.framesFile(), created.resultsFile())) {
            Files.write(log, new byte[0]);
            Files.write(LogReader.indexOf(log), new byte[0]);
        }
        Path draft = own.resolve(LABEL + ".part");
        Files.write(
                draft,
                JSON.writeValueAsBytes(JSON.createObjectNode()
                        .put("format", FORMAT)
                        .put("study", study)
                        .put("run", run)));
        flush(draft);
        Files.move(draft, own.resolve(LABEL), StandardCopyOption.ATOMIC_MOVE);
        flush(own);
        flush(folder);
        byKey.put(key(study, run), created);
        return created;
    }

    private KeptRun open(Path own) throws IOException {
        JsonNode label = JSON.readTree(own.resolve(LABEL).toFile());
        if (label.path("format").asInt() != FORMAT) {
            throw new IOException("its " + LABEL + " is damaged, or needs a later version of egmon");
        }
        KeptRun run =
                new KeptRun(own, label.path("study").asText(), label.path("run").asText());
        if (!isErased(run.study(), run.run())) {
            byKey.put(key(run.study(), run.run()), run);
        }
        return run;
    }

    private List<KeptRun> inOrder(Stream<KeptRun> runs) {
        List<Map.Entry<Instant, KeptRun>> dated = new ArrayList<>();
        runs.forEach(run -> {
            try {
                run.facts().ifPresent(facts -> dated.add(Map.entry(Instant.parse(facts.started()), run)));
            } catch (UncheckedIOException | InputException e) {
                String fault = run.folder() + " is left as it is, and not shown: " + e.getMessage();
                if (!faults.contains(fault) && Files.exists(run.folder())) {
                    faults.add(fault);
                }
            }
        });
        return dated.stream()
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    private List<Path> folders() {
        File[] found = folder.toFile().listFiles(File::isDirectory);
        return found == null
                ? List.of()
                : Arrays.stream(found).map(File::toPath).toList();
    }

    private Path tombstones() {
        return folder.resolve("deleted");
    }

    /** The study's name is there for people. The key tells runs apart, whatever their names hold. */
    private Path folderOf(String study, String run) {
        KeptRun known = byKey.get(key(study, run));
        String plain = study.replaceAll("[^A-Za-z0-9_]+", "_");
        return known != null
                ? known.folder()
                : folder.resolve(plain.substring(0, Math.min(plain.length(), NAME_CHARS)) + "-" + key(study, run));
    }

    private static String key(String study, String run) {
        try {
            byte[] digest =
                    MessageDigest.getInstance("SHA-256").digest((study + "\n" + run).getBytes(StandardCharsets.UTF_8));
            return HexFormat.of().formatHex(digest, 0, KEY_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    private static void share(Path file, Path also) throws IOException {
        Files.delete(also);
        try {
            Files.createLink(also, file);
        } catch (IOException | UnsupportedOperationException noLinksHere) {
            Files.copy(file, also);
        }
    }

    private static void flush(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    private static void remove(Path own) throws IOException {
        File[] files = own.toFile().listFiles();
        for (File file : files == null ? new File[0] : files) {
            Files.deleteIfExists(file.toPath());
        }
        Files.deleteIfExists(own);
    }
}
