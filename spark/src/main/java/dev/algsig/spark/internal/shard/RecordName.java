package dev.algsig.spark.internal.shard;

import java.util.HexFormat;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * What a record's name holds of a row: the row's name, and whether its text is null.
 *
 * <p>A store's names are well-formed text, and nothing in it is null. A null name is stored as the empty one, and an
 * ordinary name as itself. All else is the noncharacter U+FDD0, then {@code N} if the text is null or {@code T} if not,
 * then the name's bytes in hex or {@code -} for null.
 */
public record RecordName(@Nullable UTF8String name, boolean textIsNull) {
    private static final String ESCAPE = "\uFDD0";
    private static final String NULL = "-";

    public String encode() {
        if (name == null) {
            return textIsNull ? ESCAPE + 'N' + NULL : "";
        }
        if (!textIsNull && name.numBytes() > 0 && name.isValid()) {
            String plain = name.toString();
            if (!plain.startsWith(ESCAPE)) {
                return plain;
            }
        }
        return ESCAPE + (textIsNull ? 'N' : 'T') + HexFormat.of().formatHex(name.getBytes());
    }

    public static RecordName decode(String stored) {
        if (!stored.startsWith(ESCAPE)) {
            return new RecordName(stored.isEmpty() ? null : UTF8String.fromString(stored), false);
        }
        String name = stored.substring(2);
        return new RecordName(
                name.equals(NULL) ? null : UTF8String.fromBytes(HexFormat.of().parseHex(name)),
                stored.charAt(1) == 'N');
    }
}
