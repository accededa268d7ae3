package org.egmon.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiConstructor;
import japicmp.model.JApiField;
import japicmp.model.JApiMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A program that was compiled against a release still links, and still compiles. */
class ReleasedTypesIT {
    @ParameterizedTest
    @MethodSource("org.egmon.cli.release.Release#all")
    void shouldKeepThePublicTypesOfEveryShippedModule(Release release) throws IOException {
        Path then = release.home().resolve("lib");
        List<Path> modules = jars(then).stream()
                .filter(jar -> jar.getFileName().toString().startsWith("egmon-"))
                .toList();
        List<String> breaks = new ArrayList<>();
        for (Path module : modules) {
            breaks.addAll(breaks(module, Release.today().resolve("lib").resolve(module.getFileName())));
        }

        assertThat(modules).hasSizeGreaterThanOrEqualTo(7);
        assertThat(breaks).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            public class A { public void f() {} } | public class A { public void g() {} }   | METHOD_REMOVED
            public record A(int a) {}             | public record A(int a, int b) {}        | CONSTRUCTOR_REMOVED
            public interface A {}                 | public interface A { void f(); }        | METHOD_ADDED_TO_INTERFACE
            public class A {}                     | class A {}                              | CLASS_LESS_ACCESSIBLE
            public enum A { B, C }                | public enum A { B }                     | FIELD_REMOVED
            public interface A {}                 | public interface A { default void f() {} } |
            public class A { void f() {} }        | public class A { public void g() {} }   |
            public record A(int a) {} | public record A(int a, int b) { public A(int a) { this(a, 0); } } |
            """)
    void shouldTellABreakFromAnAddition(String then, String now, String expected, @TempDir Path folder)
            throws IOException {
        List<String> breaks = breaks(jar(folder.resolve("then"), then), jar(folder.resolve("now"), now));

        if (expected == null) {
            assertThat(breaks).isEmpty();
        } else {
            assertThat(breaks).anyMatch(each -> each.contains(expected));
        }
    }

    /** Each jar's libraries lie beside it. */
    private static List<String> breaks(Path then, Path now) throws IOException {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(
                jars(then.getParent()).stream().map(Path::toString).toList());
        options.setNewClassPath(
                jars(now.getParent()).stream().map(Path::toString).toList());
        List<String> breaks = new ArrayList<>();
        for (JApiClass type : new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(then.toFile(), "then"), new JApiCmpArchive(now.toFile(), "now"))) {
            if (!type.isBinaryCompatible() || !type.isSourceCompatible()) {
                breaks.add(type.getFullyQualifiedName() + causes(type));
            }
        }
        return breaks;
    }

    private static List<String> causes(JApiClass type) {
        List<String> causes = new ArrayList<>();
        describe("the type", type, causes);
        describe("its superclass", type.getSuperclass(), causes);
        type.getInterfaces().forEach(each -> describe(each.getFullyQualifiedName(), each, causes));
        for (JApiConstructor constructor : type.getConstructors()) {
            describe("the constructor of " + constructor.getParameters().size(), constructor, causes);
        }
        for (JApiMethod method : type.getMethods()) {
            describe(method.getName() + "()", method, causes);
        }
        for (JApiField field : type.getFields()) {
            describe(field.getName(), field, causes);
        }
        return causes;
    }

    private static void describe(String name, JApiCompatibility part, List<String> causes) {
        part.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change -> causes.add(name + ": " + change.getType()));
    }

    private static List<Path> jars(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }

    private static Path jar(Path folder, String source) throws IOException {
        Path file = Files.writeString(Files.createDirectory(folder).resolve("A.java"), source);
        Path jar = folder.resolve("a.jar");
        run("javac", "-proc:none", "-classpath", folder.toString(), file.toString());
        run("jar", "cf", jar.toString(), "-C", folder.toString(), "A.class");
        return jar;
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
