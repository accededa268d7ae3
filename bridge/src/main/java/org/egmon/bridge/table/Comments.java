package org.egmon.bridge.table;

import java.util.List;
import java.util.regex.Pattern;

/** Comments as LabChart writes them behind a row: {@code #* drug on}, with a channel's number or a star, one after another. */
public final class Comments {
    private static final Pattern START = Pattern.compile("(?:^|\\s)#(?:\\*|-?\\d+)(?:\\s|$)");

    private Comments() {}

    /** The texts, of which some may be empty. */
    public static List<String> in(String tail) {
        return List.of(START.split(tail, -1)).stream()
                .map(text -> text.replaceFirst("^#", ""))
                .toList();
    }
}
