package org.egmon.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.egmon.testkit.Child;
import org.egmon.testkit.SharedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that read stored recordings, as a user runs them. */
class StoredFilesTest {
    private static final String PATIENT = "Quillfeather";

    @TempDir
    Path folder;

    @Test
    void shouldPrintOnlySamplesWithAFormulaAsText() throws IOException {
        Path file = Files.writeString(
                folder.resolve("r.csv"), "t (ms);=1+1 (uV);II (V)\n0;1500;0,001\n2;;0,002\n4;-250;0,003\n6;0;0\n");
        Child.Outcome outcome =
                InProcess.run("inspect", file, "--samples", "--to", "0.005").succeeded();
        assertThat(outcome.out()).isEqualTo("time_s,'=1+1,II\n0,1.5,1.0\n0.002,,2.0\n0.004,-0.25,3.0\n");
    }

    @Test
    void shouldWriteAMontageThatCanBeEditedAndGivenBack() throws IOException {
        Path record = record("r", "=SUM(A1)");
        Path montage = folder.resolve("m.csv");
        InProcess.run("inspect", record, "--write-montage", montage).succeeded();
        assertThat(montage).hasContent("label,kind,x,y,z\n'=SUM(A1),ignore,,,\nV5,surface,,,");
        Files.writeString(montage, Files.readString(montage).replace("ignore,,,", "bipolar,1,2,3"));
        assertThat(InProcess.run("inspect", record, "--montage", montage)
                        .succeeded()
                        .out())
                .containsPattern("=SUM\\(A1\\) +bipolar .* at 1, 2, 3 mm");
        assertThat(InProcess.run("inspect", record, "--write-montage", montage).err())
                .contains("exists already");
    }

    @Test
    void shouldCarryOnPastABadStudyAndKeepPatientsAndFormulasOutOfTheResults() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        Files.writeString(in.resolve("a-spoilt.edf"), "0       " + PATIENT);
        record("in/=b", "=1+1");
        Files.writeString(
                in.resolve("c.inf"),
                Files.readString(SharedData.path("ep-lab/prucka.inf")).replace("PATIENT, TEST", PATIENT));
        Files.copy(SharedData.path("ep-lab/prucka.txt"), in.resolve("c.txt"));
        Path out = folder.resolve("out");
        Child.Outcome outcome = InProcess.run("analyze", in, "--out", out, "--kind", "surface");
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("1 of 3 studies failed").doesNotContain(PATIENT);
        List<String> summary = Files.readAllLines(out.resolve("summary.csv"));
        assertThat(summary)
                .hasSize(4)
                .anyMatch(row -> row.startsWith("'=b,"))
                .anyMatch(row -> row.contains("ends inside its header"));
        assertThat(out.resolve("=b/intervals.csv")).content().contains(",'=1+1,");
        assertThat(out.resolve("c/report.html")).isNotEmptyFile();
        try (Stream<Path> files = Files.walk(out)) {
            assertThat(files.filter(Files::isRegularFile))
                    .allSatisfy(file -> assertThat(file)
                            .content(ISO_8859_1)
                            .doesNotContain(PATIENT)
                            .doesNotContain(",=1+1"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "edf/SC4001EC-Hypnogram.edf, annotations only",
        "utah-sock/Run0066-cs-ari.mat, a map of results",
        "utah-sock/490sock.pts, a geometry",
        "carto/2-Map_P1_NAVISTAR_CONNECTOR_Eleclectrode_Positions_OnAnnotation.txt, electrode positions",
        "wfdb-formats/multi-segment/s25047/3234460_layout.hea, a layout header",
        "mitdb/100.atr, annotations of the WFDB record 100.hea",
        "optical/controlV/0.png, a single image"
    })
    void shouldSayPlainlyWhyThereIsNothingToMeasure(String sample, String reason) {
        Child.Outcome outcome = InProcess.run("analyze", SharedData.path(sample), "--out", folder);
        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).hasLineCount(1).contains(reason);
    }

    /** Five seconds of a real record, under a header that names the patient. */
    private Path record(String name, String firstLabel) throws IOException {
        Files.copy(SharedData.path("mitdb/100.dat"), folder.resolve(name + ".dat"));
        String signal = Path.of(name).getFileName() + ".dat 212 200 11 1024 0 0 0 ";
        return Files.writeString(
                folder.resolve(name + ".hea"),
                PATIENT + " 2 360 1800\n" + signal + firstLabel + "\n" + signal + "V5\n# " + PATIENT + "\n");
    }
}
