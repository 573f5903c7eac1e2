package dev.algsig.segment;

/** A file of a store, by its number and its checksum. */
public record FileId(long number, int checksum) {
    public static final FileId NONE = new FileId(0, 0);

    /** Not {@code equals}: a record's generated one is linked on first use, which slows the command's start. */
    public boolean isNone() {
        return number == 0;
    }
}
