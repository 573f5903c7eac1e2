package dev.algsig.segment;

import org.jspecify.annotations.Nullable;

/** The parts that a manifest or a segment can have. The numbers are those in the files, and docs/format.md describes each part. */
public enum Section {
    SETTINGS(1),
    SEGMENTS(2),
    COMMIT_DATA(3),
    PARAMETERS(16),
    ID_RUNS(17),
    NAME_RUNS(18),
    NAMES(19),
    BLOCKS(20),
    TIME_GROUPS(21),
    TIMES(22),
    FILE_RUNS(23),
    ATTACHMENTS(24),
    ATTACHMENT_TABLE(25),
    ATTACHMENT_BLOCKS(26),
    ATTACHMENT_DICTIONARIES(27),
    ATTACHMENT_DICTIONARY_TABLE(28),
    CAS(32),
    ENDS(33),
    GUIDE(34),
    FRAMES(48),
    FRAME_TABLE(49),
    DICTIONARIES(50),
    DICTIONARY_TABLE(51),
    TEMPLATES(52),
    TEMPLATE_TABLE(53),
    TEMPLATE_RUNS(54),
    AS_INDEX(64),
    BLOCK_INDEX(65);

    private final int number;

    Section(int number) {
        this.number = number;
    }

    int number() {
        return number;
    }

    /** Tells whether a release that does not know this section must refuse even to read the file. */
    boolean isNeededToRead() {
        return switch (this) {
            case COMMIT_DATA,
                    FILE_RUNS,
                    ATTACHMENTS,
                    ATTACHMENT_TABLE,
                    ATTACHMENT_BLOCKS,
                    ATTACHMENT_DICTIONARIES,
                    ATTACHMENT_DICTIONARY_TABLE -> false;
            default -> true;
        };
    }

    static @Nullable Section numbered(int number) {
        for (Section section : values()) {
            if (section.number == number) {
                return section;
            }
        }
        return null;
    }
}
