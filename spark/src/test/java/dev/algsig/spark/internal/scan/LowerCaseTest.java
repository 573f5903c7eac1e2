package dev.algsig.spark.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.ibm.icu.lang.UCharacter;
import dev.algsig.match.Query;
import dev.algsig.match.Search;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LowerCaseTest {
    private static Query query(String pattern) {
        return TextFilter.allOf(LowerCase.demands(pattern)).query();
    }

    /** Spark lowers with ICU or with Java, as a setting says, and in the executor's locale. */
    @Test
    void passesEveryTextThatLowersToThePattern() throws IOException {
        for (int point = 0; point < 0x20000; point++) {
            if (UCharacter.toLowerCase(point) == point) {
                continue;
            }
            for (String after : List.of("", "b", "\u0307b", "\u0323\u0307", "\u0301")) {
                String text = "a" + Character.toString(point) + after;
                Set<String> patterns = new HashSet<>();
                for (Locale locale : List.of(Locale.ROOT, Locale.of("tr"), Locale.of("lt"))) {
                    for (String lowered : List.of(text.toLowerCase(locale), UCharacter.toLowerCase(locale, text))) {
                        patterns.add(lowered);
                        patterns.add(lowered.substring(0, lowered.offsetByCodePoints(0, 2)));
                    }
                }
                for (String pattern : patterns) {
                    assertEquals(
                            1, Search.of(query(pattern), text.getBytes(UTF_8)).count(), text + " " + pattern);
                }
            }
        }
    }

    @Test
    void keepsWordsWholeAndBoundsTheirSpellings() throws IOException {
        assertEquals(1, LowerCase.demands("oom-killer ошибка").size());
        assertEquals(0, Search.of(query("killed"), "K i lled".getBytes(UTF_8)).count());
        assertEquals(10, LowerCase.demands("ix".repeat(20)).size());
    }
}
