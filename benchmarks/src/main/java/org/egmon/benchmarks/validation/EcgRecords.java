package org.egmon.benchmarks.validation;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.egmon.testkit.SharedData;

/** Which public ECGs the choice of the T wave was developed on, and which are held out to judge it. */
final class EcgRecords {
    /** Of the QT Database, three of the ten hardest and eleven others; two of MIT-BIH; every third of LUDB. */
    private static final Set<String> HELD_OUT = Set.of(
            ("qtdb/sel116 qtdb/sel30 qtdb/sel49 qtdb/sel847 qtdb/sele0133 qtdb-2/sel36 qtdb-2/sel50 qtdb-2/sele0114 "
                            + "qtdb-2/sel114 qtdb-2/sel16539 qtdb-2/sel302 qtdb-2/sel803 qtdb-2/sele0122 qtdb-2/sele0509 "
                            + "mitdb/119 mitdb-2/234 "
                            + "ludb/11 ludb/13 ludb/16 ludb/19 ludb/21 ludb/24 ludb/34 ludb/5 ludb/74 ludb/90")
                    .split(" "));

    private EcgRecords() {}

    static List<Path> development(String... folders) {
        return in(folders).filter(header -> !isHeldOut(header)).toList();
    }

    static List<Path> heldOut(String... folders) {
        return in(folders).filter(EcgRecords::isHeldOut).toList();
    }

    private static Stream<Path> in(String... folders) {
        return Arrays.stream(folders).flatMap(folder -> MarkedEcg.headersIn(SharedData.path(folder)).stream());
    }

    private static boolean isHeldOut(Path header) {
        return HELD_OUT.contains(header.getName(header.getNameCount() - 2) + "/"
                + header.getFileName().toString().replace(".hea", ""));
    }
}
