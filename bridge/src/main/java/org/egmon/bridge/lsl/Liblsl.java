package org.egmon.bridge.lsl;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.egmon.schemas.InputException;
import org.jspecify.annotations.Nullable;

/** The functions of liblsl's C interface that an inlet needs. {@code pullChunkD} stands for {@code lsl_pull_chunk_d}. */
interface Liblsl extends Library {
    /** Names the library's file, where the system does not find it. */
    String VARIABLE = "EGMON_LIBLSL";

    int TIMED_OUT = -1;

    /** Refuses, with the way to install it, if there is no library. */
    static <T extends Liblsl> T load(Class<T> functions) {
        FunctionMapper names = (library, method) ->
                "lsl_" + method.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
        Map<String, Object> settings =
                Map.of(Library.OPTION_FUNCTION_MAPPER, names, Library.OPTION_STRING_ENCODING, "UTF-8");
        String named = System.getenv(VARIABLE);
        List<String> places = named != null ? List.of(named) : usualPlaces();
        LinkageError failure = null;
        for (String place : places) {
            try {
                T library = Native.load(place, functions, settings);
                library.localClock();
                return library;
            } catch (LinkageError missing) {
                failure = missing;
                if (String.valueOf(missing.getMessage()).matches("(?s).*(CXXABI|GLIBCXX)_.*")) {
                    throw new InputException(
                            "liblsl needs a newer C++ runtime than Java has loaded. Set " + VARIABLE
                                    + " to the library's file, and egmon loads the libstdc++.so.6 that lies beside it.",
                            missing);
                }
            }
        }
        String fault = named == null
                ? "Lab Streaming Layer needs the library liblsl, which was not found."
                : VARIABLE + " names " + named + ", which cannot be loaded as liblsl.";
        throw new InputException(
                fault
                        + " Install it with \"micromamba create -p DIR -c conda-forge liblsl\" or from the releases of sccn/liblsl, and set "
                        + VARIABLE + " to its file, such as DIR/lib/" + System.mapLibraryName("lsl") + ".",
                Objects.requireNonNull(failure));
    }

    private static List<String> usualPlaces() {
        String conda = System.getenv("CONDA_PREFIX");
        return Stream.of(
                        System.getenv("PYLSL_LIB"),
                        conda == null
                                ? null
                                : Path.of(conda, "lib", System.mapLibraryName("lsl"))
                                        .toString(),
                        "liblsl.so.2",
                        "lsl")
                .filter(Objects::nonNull)
                .toList();
    }

    double localClock();

    Pointer createContinuousResolver(double forgetAfterS);

    int resolverResults(Pointer resolver, Pointer[] infos, int most);

    void destroyContinuousResolver(Pointer resolver);

    String getName(Pointer info);

    String getType(Pointer info);

    String getHostname(Pointer info);

    String getSourceId(Pointer info);

    String getUid(Pointer info);

    int getChannelCount(Pointer info);

    double getNominalSrate(Pointer info);

    Pointer getXml(Pointer info);

    void destroyStreaminfo(Pointer info);

    void destroyString(Pointer text);

    @Nullable
    Pointer createInlet(Pointer info, int bufferS, int chunkSamples, int recover);

    @Nullable
    Pointer getFullinfo(Pointer inlet, double timeoutS, int[] error);

    void openStream(Pointer inlet, double timeoutS, int[] error);

    double timeCorrection(Pointer inlet, double timeoutS, int[] error);

    NativeLong pullChunkD(
            Pointer inlet,
            Pointer values,
            Pointer stamps,
            NativeLong mostValues,
            NativeLong mostStamps,
            double timeoutS,
            int[] error);

    double pullSampleStr(Pointer inlet, Pointer[] texts, int count, double timeoutS, int[] error);

    void destroyInlet(Pointer inlet);
}
