package dev.algsig.ingest.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A zone's short name, such as {@code JST}. Some stand for several offsets, as {@code CST} does in Chicago and in Shanghai, and some are
 * words too. The JDK picks one meaning without saying so, which is why this table exists.
 *
 * <p>A name that is not in capitals, such as {@code jst}, could be someone's initials, so no offset is safe to assume for it. Zones that
 * are spelled like a common word of logs, as {@code GET} and {@code BOT} are, are left out.
 */
final class ZoneAbbreviation {
    /** Each name with its offsets in hours. After {@code =} the first is safe to assume. After {@code ?} none is. */
    private static final String TABLE = """
            ACDT=10.5 ACST=9.5 ACWST=8.75 ADT=-3 AEDT=11 AEST=10 AFT?4.5 AKDT=-8 AKST=-9 ALMT=6,5 AMST?-3,5 AMT?-4,4 ANAT=12 AQTT=5
            ARST=-2 ART?-3 AST?-4,3 AWDT=9 AWST=8 AZOST=0 AZOT=-1 AZST=5 AZT?4 BDT?6 BNT?8 BRST=-2 BRT=-3 BST?1,6 BTT?6 CAT?2 CCT?6.5
            CDT=-5,-4 CEST=2 CET=1 CHADT=13.75 CHAST=12.75 CHOT?8 CHST=10 CHUT?10 CKT?-10 CLST=-3 CLT=-4 COT?-5 CST?-6,8,-5 CT?-6,-5
            CVT?-1 CXT?7 DAVT=7 DDUT=10 EASST=-5 EAT?3 ECT?-5 EDT=-4 EEST=3 EET=2 EGST=0 EGT?-1 EST=-5 ET?-5,-4 FET?3 FJST=13 FJT?12
            FKST=-3 FKT?-4 FNT?-2 GALT?-6 GAMT=-9 GFT?-3 GST?4,-2 GYT?-4 HADT=-9 HAST?-10 HDT=-9 HKT=8 HOVT=7 HST=-10 ICT?7 IDT=3
            IRDT=4.5 IRKT=8 IRST=3.5 IST?5.5,1,2 JST=9 KGT?6 KOST?11 KRAT=7 KST=9 LHDT=11 LHST=10.5 MAGT=11 MAWT=5 MDT=-6 MEST=2 MESZ=2
            MET?1 MEZ=1 MHT?12 MMT?6.5 MSD?4 MSK=3 MST=-7 MT?-7,-6 MUT?4 MVT?5 MYT=8 NCT?11 NDT=-2.5 NOVT=7 NPT=5.75 NRT?12 NST=-3.5
            NZDT=13 NZST=12 OESZ=3 OEZ=2 OMST=6 ORAT?5 PDT=-7 PET?-5 PETT?12 PGT?10 PHOT?13 PHT=8 PKT?5 PMDT=-2 PMST=-3 PONT?11 PST=-8,8
            PT?-8,-7 PWT?9 PYST=-3 PYT?-4,-3 QYZT?5,6 ROTT?-3 SAKT=11 SAMT=4 SAST?2 SBT?11 SCT?4 SGT=8 SLST=5.5 SRET=11 SRT?-3 SST?-11,8
            SYOT=3 TAHT=-10 TFT?5 TJT?5 TKT?13 TLT?9 TMT?5 TRT?3 TVT?12 ULAT=8 UT?0 UYST=-2 UYT=-3 UZT?5 VET?-4 VLAT=10 VOST?5,6 VUT?11
            WAKT=12 WAST?2 WAT?1 WEST?1 WESZ=1 WET?0 WEZ=0 WFT?12 WGST?-2,-1 WGT?-3,-2 WIB=7 WIT?9 WITA=8 YAKT=9 YEKT=5
            """;

    /** The names that are ordinary words, or names of people, unless they are in capitals. */
    private static final String WORDS =
            " AFT AMT ART AST CAT CHUT COT CT CVT EAT ET GALT HAST KOST MET MT MUT PET PETT PKT PONT PT ROTT"
                    + " SGT SRT TKT UT VET WAST WEST WET WIT ";

    private static final int MAX_LETTERS = 5;
    private static final List<ZoneAbbreviation> ALL = parseTable();
    private static final long[] KEYS = new long[ALL.size()];

    static {
        for (int i = 0; i < KEYS.length; i++) {
            KEYS[i] = ALL.get(i).key;
        }
    }

    /** The letters, one in each byte from the highest down. */
    private final long key;

    private final int[] offsets;
    private final boolean hasUsualOffset;

    private ZoneAbbreviation(String entry) {
        hasUsualOffset = entry.contains("=");
        int letters = entry.indexOf(hasUsualOffset ? '=' : '?');
        long packed = 0;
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
            String doubtful = entry.replace('=', '?');
            if (!WORDS.contains(" " + doubtful.substring(0, doubtful.indexOf('?')) + " ")) {
                all.add(new ZoneAbbreviation(doubtful.toLowerCase(Locale.ROOT)));
            }
        }
        all.sort(Comparator.comparingLong(abbreviation -> abbreviation.key));
        return all;
    }

    /** Returns the abbreviation that so many letters at an index spell, or null. */
    static @Nullable ZoneAbbreviation at(Cursor text, int index, int length) {
        if (length > MAX_LETTERS) {
            return null;
        }
        long key = 0;
        long lowerKey = 0;
        for (int i = 0; i < MAX_LETTERS; i++) {
            key = (key << 8) | (i < length ? text.get(index + i) : 0);
            lowerKey = (lowerKey << 8) | (i < length ? text.get(index + i) | ' ' : 0);
        }
        boolean inCapitals = (key & 0x20_2020_2020L) == 0;
        int found = Arrays.binarySearch(KEYS, inCapitals ? key : lowerKey);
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
