package dev.algsig.nativekernels;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.jna.Native;
import com.sun.jna.Platform;
import dev.algsig.backend.Backend;
import dev.algsig.backend.BackendUnavailableException;
import dev.algsig.cas.CasCodec;
import dev.algsig.field.GaloisField;
import dev.algsig.match.CasSearcher;
import dev.algsig.match.SearchStats;
import dev.algsig.testing.Jvm;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Starts JVMs in which the library cannot load, or may not. */
@ExtendWith(NeedsLibrary.class)
class FallbackTest {
    private static final String ACCESS = "--enable-native-access=ALL-UNNAMED";
    private static final String RESOURCE = Platform.RESOURCE_PREFIX + "/" + System.mapLibraryName("algsig");

    @TempDir
    Path folder;

    /** Searches with auto, and then asks for the backend by name. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) {
            CasCodec codec = CasCodec.full(GaloisField.of(8));
            MemorySegment cas =
                    MemorySegment.ofArray(codec.encode("abc".repeat(1000).getBytes(UTF_8)));
            SearchStats stats = CasSearcher.of(codec, "cab".getBytes(UTF_8)).search(cas, _ -> true);
            System.out.println(stats.matches() + " on " + stats.backend());
            try {
                CasCodec.builder().backend(Backend.NATIVE).build().encode(new byte[1]);
                System.out.println("native runs");
            } catch (BackendUnavailableException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    private static ProcessBuilder probe(String... options) {
        return Jvm.command(Probe.class, options);
    }

    private ProcessBuilder withLibrary(ProcessBuilder java, byte[] library) throws IOException {
        Path jar = folder.resolve("library.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.putNextEntry(new ZipEntry(RESOURCE));
            zip.write(library);
        }
        int classPath = java.command().indexOf("-cp") + 1;
        java.command().set(classPath, jar + File.pathSeparator + java.command().get(classPath));
        return java;
    }

    /** Returns stdout and stderr together. */
    private static List<String> lines(ProcessBuilder command) throws Exception {
        command.environment().keySet().removeAll(List.of("ALGSIG_BACKEND", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        Process java = command.redirectErrorStream(true).start();
        String output = new String(java.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, java.waitFor(), output);
        return output.lines().toList();
    }

    private static void assertFallsBack(ProcessBuilder java, String... reasons) throws Exception {
        List<String> lines = lines(java);
        assertEquals(2, lines.size(), lines.toString());
        assertEquals("999 on scalar", lines.getFirst());
        assertTrue(lines.getLast().startsWith("the native backend is unavailable: "), lines.getLast());
        assertTrue(Stream.of(reasons).allMatch(lines.getLast()::contains), lines.getLast());
    }

    @Test
    void loadsFromAJarInSilenceAndLeavesNoFile() throws Exception {
        Path unpacked = Files.createDirectory(folder.resolve("unpacked"));
        try (InputStream library = ClassLoader.getSystemResourceAsStream(RESOURCE)) {
            assertEquals(
                    List.of("999 on native", "native runs"),
                    lines(withLibrary(probe(ACCESS, "-Djna.tmpdir=" + unpacked), library.readAllBytes())));
        }
        assertEquals(List.of(), List.of(unpacked.toFile().list()));
    }

    @Test
    void withoutNativeAccessOnlyAskingByNameMakesTheJvmWarn() throws Exception {
        List<String> lines = lines(probe());
        assertEquals("999 on scalar", lines.getFirst());
        assertTrue(lines.get(1).startsWith("WARNING"), lines.toString());
        assertEquals("native runs", lines.getLast());
    }

    @Test
    void deniedNativeAccess() throws Exception {
        assertFallsBack(probe("--illegal-native-access=deny"), "native access is denied", ACCESS);
    }

    @Test
    void anUnusableTemporaryFolder() throws Exception {
        Path underAFile = Files.createFile(folder.resolve("file")).resolve("folder");
        assertFallsBack(probe(ACCESS, "-Djna.tmpdir=" + underAFile), underAFile.toString(), "set jna.tmpdir");
    }

    @Test
    void aJunkLibrary() throws Exception {
        assertFallsBack(withLibrary(probe(ACCESS), "junk".repeat(100).getBytes(UTF_8)), "cannot be loaded");
    }

    @Test
    void someOtherLibrary() throws Exception {
        String name = System.mapLibraryName("jnidispatch").replace(".dylib", ".jnilib");
        Path other = folder.resolve("other");
        try (InputStream library = Native.class.getResourceAsStream(Platform.RESOURCE_PREFIX + "/" + name)) {
            Files.copy(library, other);
        }
        assertFallsBack(probe(ACCESS, "-Dalgsig.native.library=" + other), "algsig_version", "algsig.native.library");
    }

    @Test
    void anotherPlatform() throws Exception {
        assertFallsBack(probe(ACCESS, "-Djna.prefix=plan9-mips"), "holds no library for plan9-mips");
    }

    @Test
    void anUnknownLevel() throws Exception {
        assertFallsBack(probe(ACCESS, "-Dalgsig.native.level=sse"), "'sse'", "[portable, avx2, avx512, neon]");
    }
}
