package org.egmon.bridge.track;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.egmon.bridge.source.ChannelList;

/** Finds the streams that {@code --stream} names, in a file that holds several. */
public final class StreamChoice {
    private StreamChoice() {}

    /**
     * The chosen streams, each named by its number from 1, its name, or a part of its name that no other has.
     *
     * @param usual what is read when the user names none; the others are then listed in a warning
     */
    public static <T> List<T> of(Tracks tracks, List<T> streams, Function<T, String> name, List<T> usual) {
        List<String> names = streams.stream().map(name).map(ChannelList::clean).toList();
        Function<List<T>, String> listed = some -> IntStream.range(0, names.size())
                .filter(i -> some.contains(streams.get(i)))
                .mapToObj(i -> (i + 1) + " \"" + names.get(i) + "\"")
                .collect(Collectors.joining(", "));
        if (tracks.options().streams().isEmpty()) {
            if (usual.size() < streams.size()) {
                tracks.warnings()
                        .add(
                                tracks.file(),
                                "holds the streams %s. Read %s; --stream names others.",
                                listed.apply(streams),
                                listed.apply(usual));
            }
            return usual;
        }
        List<T> chosen = new ArrayList<>();
        for (String wanted : tracks.options().streams()) {
            int[] found = matching(names, wanted.strip().toLowerCase(Locale.ROOT));
            if (found.length != 1) {
                throw tracks.error("--stream \"" + wanted + "\" fits " + found.length + " of its streams "
                        + listed.apply(streams) + ". Give a number.");
            }
            chosen.add(streams.get(found[0]));
        }
        return chosen.stream().distinct().toList();
    }

    private static int[] matching(List<String> names, String wanted) {
        int[] exact = IntStream.range(0, names.size())
                .filter(i ->
                        wanted.equals(String.valueOf(i + 1)) || names.get(i).equalsIgnoreCase(wanted))
                .toArray();
        return exact.length > 0 || wanted.matches("\\d*")
                ? exact
                : IntStream.range(0, names.size())
                        .filter(i -> names.get(i).toLowerCase(Locale.ROOT).contains(wanted))
                        .toArray();
    }
}
