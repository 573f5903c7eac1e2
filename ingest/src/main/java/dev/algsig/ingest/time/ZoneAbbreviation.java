package dev.algsig.ingest.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A zone's short name, such as {@code JST}. Some stand for several offsets, as {@code CST} does in Chicago and in Shanghai, and some are
 * words too. The JDK picks one meaning without saying so, which is why this table exists.
 */
final class ZoneAbbreviation {
    /** Each name with its offsets in hours. After {@code =} the first is safe to assume. After {@code ?} none is. */
    private static final String TABLE = """
            ACDT=10.5 ACST=9.5 ADT=-3 AEDT=11 AEST=10 AKDT=-8 AKST=-9 AMT?-4,4 ART?-3 AST?-4,3 AWST=8 BDT?6 BRST=-2 BRT=-3 BST?1,6 CAT?2
            CDT=-5,-4 CEST=2 CET=1 CLST=-3 CLT=-4 COT?-5 CST?-6,8,-5 EAT?3 EDT=-4 EEST=3 EET=2 EST=-5 GST?4,-2 HDT=-9 HKT=8 HST=-10 ICT?7
            IDT=3 IRST=3.5 IST?5.5,1,2 JST=9 KST=9 MDT=-6 MEST=2 MESZ=2 MET?1 MEZ=1 MMT?6.5 MSD?4 MSK=3 MST=-7 MYT=8 NDT=-2.5 NPT=5.75
            NST=-3.5 NZDT=13 NZST=12 PDT=-7 PET?-5 PHT=8 PKT?5 PST=-8,8 SAST?2 SGT=8 SST?-11,8 TRT?3 UT?0 UYT=-3 VET?-4 WAT?1 WEST?1 WET?0
            WIB=7 WIT?9 WITA=8
            """;

    private static final int MAX_LETTERS = 4;
    private static final List<ZoneAbbreviation> ALL = parseTable();
    private static final int[] KEYS = new int[ALL.size()];

    static {
        for (int i = 0; i < KEYS.length; i++) {
            KEYS[i] = ALL.get(i).key;
        }
    }

    /** The letters, one in each byte from the highest down. */
    private final int key;

    private final int[] offsets;
    private final boolean hasUsualOffset;

    private ZoneAbbreviation(String entry) {
        hasUsualOffset = entry.contains("=");
        int letters = entry.indexOf(hasUsualOffset ? '=' : '?');
        int packed = 0;
        for (int i = 0; i < MAX_LETTERS; i++) {
            packed = (packed << 8) | (i < letters ? entry.charAt(i) : 0);
        }
        key = packed;
        String[] hours = entry.substring(letters + 1).split(",", -1);
        offsets = new int[hours.length];
        for (int i = 0; i < hours.length; i++) {
            offsets[i] = (int) (3600 * Double.parseDouble(hours[i]));
        }
    }

    private static List<ZoneAbbreviation> parseTable() {
        List<ZoneAbbreviation> all = new ArrayList<>();
        for (String entry : TABLE.strip().replace('\n', ' ').split(" ", -1)) {
            all.add(new ZoneAbbreviation(entry));
        }
        all.sort(Comparator.comparingInt(abbreviation -> abbreviation.key));
        return all;
    }

    /** Returns the abbreviation that so many letters at an index spell in capitals, or null. */
    static @Nullable ZoneAbbreviation at(Cursor text, int index, int length) {
        int key = 0;
        for (int i = 0; i < MAX_LETTERS; i++) {
            key = (key << 8) | (i < length ? text.get(index + i) : 0);
        }
        int found = length > MAX_LETTERS ? -1 : Arrays.binarySearch(KEYS, key);
        return found < 0 ? null : ALL.get(found);
    }

    /** Returns the offset that is meant, given the two that the user's zone may have at that time, or {@link WrittenTime#ABSENT}. */
    int offset(int first, int second) {
        for (int offset : offsets) {
            if (offset == first || offset == second) {
                return offset;
            }
        }
        return hasUsualOffset ? offsets[0] : WrittenTime.ABSENT;
    }
}
