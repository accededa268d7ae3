package org.egmon.bedside;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.egmon.testkit.Child;
import org.egmon.testkit.Programs;
import org.egmon.testkit.Project;
import org.junit.jupiter.api.Test;

class PageCodeTest {
    @Test
    void shouldPassBiomeTheTypeCheckAndTheJavaScriptTests() {
        Path bedside = Project.root().resolve("bedside");
        Path node = Programs.find("node");
        Project.need(
                Files.exists(bedside.resolve("node_modules")),
                "the result of 'npm install --no-package-lock' in bedside/");

        try (Child check = Child.start(
                List.of(node.toString(), bedside.resolve("src/test/js/check.js").toString()))) {
            assertThat(check.await().succeeded().out()).contains("tsc: 0 errors");
        }
    }
}
