package org.egmon.bridge.source;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Recordings that egmon knows and cannot read, each with the export of its program that egmon does read. */
final class ForeignFormats {
    private record Foreign(Predicate<FileStart> test, String advice) {}

    private static final List<Foreign> KNOWN = List.of(
            new Foreign(
                    named("adicht|adidat|adibin").or(start -> start.bytes().startsWith("CFWB")),
                    "a LabChart document. In LabChart, use File > Export and choose LabChart Text or MATLAB."),
            new Foreign(
                    named("smrx?")
                            .or(start -> start.bytes().startsWith("(C) CED", 2)
                                    || start.bytes().startsWith("S64")),
                    "a Spike2 data file. In Spike2, use File > Export As and choose MATLAB data, text or EDF."),
            new Foreign(
                    named("cfs").or(start -> start.bytes().startsWith("CEDFILE")),
                    "a CED Signal file. Export it as text."),
            new Foreign(
                    named("mcd|msr[ds]").or(start -> start.bytes().startsWith("MCSSTRM")),
                    "a Multi Channel Systems recording. Convert it to HDF5 (.h5) with the Multi Channel DataManager."),
            new Foreign(
                    named("dcm|dicom").or(start -> start.bytes().startsWith("DICM", 128)),
                    "a DICOM file. Export the ECG from its cart or archive as EDF or CSV; BioSig's save2gdf may convert it to EDF."),
            new Foreign(
                    xml("RestingECG"),
                    "a GE MUSE XML file. Export the waveforms as CSV, or convert them to EDF or WFDB."),
            new Foreign(
                    xml("AnnotatedECG|restingecgdata|CardiologyXML"),
                    "an ECG in XML. Export the waveforms as CSV, or convert them to EDF or WFDB."),
            new Foreign(
                    named("scp|ishne")
                            .or(start -> start.bytes().startsWith("ISHNE")
                                    || start.bytes().startsWith("SCPECG", 16)),
                    "an SCP or ISHNE ECG. Export it as EDF; BioSig's save2gdf converts it too."),
            new Foreign(named("iwxdata"), "a LabScribe document. In LabScribe, export it as text, MATLAB or EDF."),
            new Foreign(
                    named("tdms").or(start -> start.bytes().startsWith("TDSm")),
                    "a LabVIEW TDMS file. Export it as CSV or MATLAB."),
            new Foreign(named("rsh|gsh|gsd|rsd"), "a MiCAM movie. Export it as a TIFF stack or MATLAB array."));

    private ForeignFormats() {}

    /** What the file is, and what to do about it. */
    static Optional<String> adviceFor(FileStart start) {
        return KNOWN.stream()
                .filter(foreign ->
                        Files.isRegularFile(start.file()) && foreign.test().test(start))
                .map(foreign -> "egmon does not read " + foreign.advice())
                .findFirst();
    }

    private static Predicate<FileStart> named(String extensions) {
        return start -> Siblings.extensionOf(start.file()).matches(extensions);
    }

    private static Predicate<FileStart> xml(String roots) {
        Pattern root = Pattern.compile("<(\\w+:)?(" + roots + ")[\\s>]");
        return start -> !start.lines().isEmpty()
                && start.lines().get(0).startsWith("<")
                && start.lines().stream()
                        .limit(20)
                        .anyMatch(line -> root.matcher(line + " ").find());
    }
}
