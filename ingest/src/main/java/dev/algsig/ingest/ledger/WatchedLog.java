package dev.algsig.ingest.ledger;

/**
 * What the ledger keeps for the path of a live log, so that it can find the log's rotated copies where no walk does. A {@link StoredFile}
 * cannot serve: it moves on with its text, and an empty log has none.
 *
 * @param target where the path led at the last look, which differs from the path if that is a link
 * @param archive another folder in which a copy has been found, such as logrotate's {@code olddir}, or the empty string
 * @param horizon a modification time in microseconds. Copies up to it were there before the log was first read, and are not wanted.
 * @param rotates whether the path is known to be a log. Until it is, a new {@code data.csv.1} is no part of {@code data.csv}.
 * @param emptyKey the {@linkplain Stamp#key key} of the file if it was empty at the last look, and otherwise 0
 */
record WatchedLog(String target, String archive, long horizon, boolean rotates, int emptyKey) {
    /** The generated {@code equals} is linked on first use, which would slow the command's start. */
    boolean isSame(WatchedLog other) {
        return target.equals(other.target)
                && archive.equals(other.archive)
                && horizon == other.horizon
                && rotates == other.rotates
                && emptyKey == other.emptyKey;
    }
}
