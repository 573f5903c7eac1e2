package dev.algsig.testing;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.algsig.match.Match;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Search that ignores case, by its definition: at each offset, try every case of each character in turn. */
public final class NaiveCase {
    /** Unicode folds these, though they have no case mapping. */
    private static final Map<Integer, Integer> UNMAPPED = Map.of(0x1FD3, 0x390, 0x1FE3, 0x3B0, 0xFB05, 0xFB06);

    private static final Map<Integer, List<Integer>> CASES =
            IntStream.range(0, 0x20000).boxed().collect(Collectors.groupingBy(NaiveCase::fold));

    private NaiveCase() {}

    private static int fold(int point) {
        int folded = Character.toLowerCase(Character.toUpperCase(point));
        return point >= 0x80 && folded < 0x80 ? point : UNMAPPED.getOrDefault(folded, folded);
    }

    /** Returns the matches in a record of the pattern that has an index in its query. */
    public static List<Match> search(long id, byte[] record, int index, byte[] pattern, int bits) {
        Charset charset = bits == 8 ? UTF_8 : UTF_16LE;
        int width = bits / 8;
        String text = new String(pattern, charset);
        if (!Arrays.equals(pattern, text.getBytes(charset))) {
            return Naive.search(Naive.fold(record, bits), Naive.fold(pattern, bits), bits).stream()
                    .map(start -> new Match(id, start, start + pattern.length / width, index))
                    .toList();
        }
        List<List<byte[]>> characters =
                text.codePoints().mapToObj(point -> cases(point, charset)).toList();
        List<Match> matches = new ArrayList<>();
        for (int start = 0; start < record.length; start += width) {
            int end = start;
            for (int i = 0; i < characters.size() && end >= 0; i++) {
                end = skipOneOf(characters.get(i), record, end);
            }
            if (end >= 0) {
                matches.add(new Match(id, start / width, end / width, index));
            }
        }
        return matches;
    }

    private static List<byte[]> cases(int point, Charset charset) {
        return CASES.getOrDefault(fold(point), List.of(point)).stream()
                .map(other -> Character.toString(other).getBytes(charset))
                .toList();
    }

    private static int skipOneOf(List<byte[]> cases, byte[] record, int at) {
        for (byte[] spelled : cases) {
            int end = at + spelled.length;
            if (end <= record.length && Arrays.equals(record, at, end, spelled, 0, spelled.length)) {
                return end;
            }
        }
        return -1;
    }
}
