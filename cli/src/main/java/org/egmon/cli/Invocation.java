package org.egmon.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.egmon.bedside.export.Provenance;
import org.egmon.bridge.source.RecordingInfo;
import org.egmon.bridge.source.Recordings;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** How {@code analyze} was called, as a report tells it. */
record Invocation(ParseResult parsed) {
    /** They change no result. Without them, two analyses of one recording give the same report. */
    private static final Set<String> UNTOLD = Set.of("--out", "--verbose", "--study");

    private static final Set<String> SELECTING = Set.of("--variable", "--stream");
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\p{L}\\p{N}_./:,+@%-]+");

    /** Starts on the checksums of the files that these paths and the options name. */
    Checksums checksums(List<Path> named, Path edits) {
        List<Path> others = new ArrayList<>();
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            if (option.getValue() instanceof Path file && !UNTOLD.contains(option.longestName())) {
                others.add(file);
            }
        }
        if (!parsed.hasMatchedOption("--montage")) {
            Recordings.montageBeside(named.get(0))
                    .map(beside -> asNamed(beside, named.get(0)))
                    .ifPresent(others::add);
        }
        others.add(edits);
        return new Checksums(
                named.stream()
                        .flatMap(path -> Recordings.filesOf(path).stream().map(file -> asNamed(file, path)))
                        .toList(),
                others.stream().filter(Files::isRegularFile).distinct().toList());
    }

    Provenance.Source source(List<Path> named, String study, RecordingInfo info, Checksums checksums) {
        List<String> words = new ArrayList<>(List.of("egmon", "analyze"));
        named.forEach(file -> words.add(file.toString().startsWith("-") ? "./" + file : file.toString()));
        words.addAll(options(name -> !UNTOLD.contains(name)));
        if (!study.equals(info.name())) {
            words.addAll(List.of("--study", study));
        }
        words.addAll(List.of("--out", "results"));
        return new Provenance.Source(
                words.stream().map(Invocation::quoted).collect(Collectors.joining(" ")),
                info.format(),
                checksums.ofRecording(),
                String.join(" ", options(SELECTING::contains)),
                checksums.ofOthers());
    }

    private List<String> options(Predicate<String> wanted) {
        List<String> words = new ArrayList<>();
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            String name = option.longestName();
            if (wanted.test(name) && option.arity().max() == 0) {
                words.addAll(Boolean.FALSE.equals(option.getValue()) ? List.of() : List.of(name));
            } else if (wanted.test(name)) {
                option.originalStringValues().forEach(value -> words.addAll(List.of(name, value)));
            }
        }
        return words;
    }

    /** Readers find a recording's other files by absolute paths, which a report should not give away unasked. */
    private static Path asNamed(Path file, Path named) {
        return named.isAbsolute() || !file.isAbsolute()
                ? file
                : Path.of("").toAbsolutePath().relativize(file);
    }

    /** For a POSIX shell. */
    private static String quoted(String word) {
        return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
