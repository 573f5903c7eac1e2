package dev.algsig.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.algsig.ingest.file.FileSelection;
import dev.algsig.ingest.file.Glob;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            *.{c,h}         | a.c k/a.c k/a.h k/m/n/b.c
            {k,x}/*.{h,cpp} | k/a.h x/a.cpp
            a.{h,c{,pp}}    | a.c k/a.c k/a.h x/a.cpp
            {k/m/*,x}/?.c*  | k/m/n/b.c x/a.cpp
            k/**/*.c        | k/a.c k/m/n/b.c
            **/n/**         | k/m/n/b.c
            k/**            | k/a.c k/a.h k/m/n/b.c
            k/**.c          | k/a.c
            a.c/**          | ''
            {7}             | {7}
            \\{a,b}         | {a,b}
            [{]a,b}         | {a,b}
            {a,*            | {a,b}
            """)
    void bracesAndDoubleStarsChooseFiles(String glob, String expected) {
        Stream<String> files = Stream.of("a.c", "k/a.c", "k/a.h", "k/m/n/b.c", "x/a.cpp", "{7}", "{a,b}");
        assertEquals(
                expected, String.join(" ", files.filter(new Glob(glob)::matches).toList()));
    }

    @Test
    void excludingAllInAFolderExcludesItsOwnFiles() {
        FileSelection selection = new FileSelection(List.of(), List.of(new Glob("**/{build,out}/**")));
        assertFalse(selection.keeps("p/build/a.c"));
        assertTrue(selection.keeps("p/src/build"));
    }

    @Test
    void tooManyAlternativesAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> new Glob("{a,b}".repeat(40)));
    }
}
