package dev.algsig.cli;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.ingest.Input;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.classfile.constantpool.Utf8Entry;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The command runs on the class path, where nothing else keeps it to the packages that the library exports to everyone. */
class PublicApiOnlyTest {
    /** A type of the library's, in a descriptor or in a string that is meant for reflection. */
    private static final Pattern TYPE = Pattern.compile("(dev[./]algsig(?![./]cli[./])(?:[./][a-z0-9]+)*)[./][A-Z]");

    @Test
    void theCommandRefersOnlyToExportedPackages() throws Exception {
        Path classes = Path.of(
                Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Set<String> exported = exportedPackages();
        Set<String> offences = new TreeSet<>();
        Set<String> used = new HashSet<>();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                for (String name : packagesIn(Files.readAllBytes(file))) {
                    used.add(name);
                    if (!exported.contains(name)) {
                        offences.add(classes.relativize(file) + " uses " + name);
                    }
                }
            }
        }
        assertTrue(used.contains("dev.algsig.store"), used.toString());
        assertEquals(Set.of(), offences);
    }

    @Test
    void internalPackagesWouldBeNoticed() throws IOException {
        try (InputStream input = Input.class.getResourceAsStream("Input.class")) {
            assertTrue(packagesIn(input.readAllBytes()).contains("dev.algsig.ingest.file"));
        }
        assertEquals(
                Set.of("dev.algsig.ingest"),
                Stream.of("dev.algsig.ingest", "dev.algsig.ingest.file", "dev.algsig.kernel")
                        .filter(exportedPackages()::contains)
                        .collect(toSet()));
    }

    private static Set<String> packagesIn(byte[] classFile) {
        Set<String> packages = new HashSet<>();
        for (PoolEntry entry : ClassFile.of().parse(classFile).constantPool()) {
            if (entry instanceof Utf8Entry text) {
                TYPE.matcher(text.stringValue())
                        .results()
                        .forEach(type -> packages.add(type.group(1).replace('/', '.')));
            }
        }
        return packages;
    }

    private static Set<String> exportedPackages() throws IOException {
        Set<String> exported = new HashSet<>();
        for (URL module : Collections.list(Main.class.getClassLoader().getResources("module-info.class"))) {
            try (InputStream descriptor = module.openStream()) {
                ModuleDescriptor.read(descriptor).exports().stream()
                        .filter(export -> !export.isQualified())
                        .forEach(export -> exported.add(export.source()));
            }
        }
        return exported;
    }
}
