/**
 * The <em>ledger</em>, a store's record of which files it has read and how far, and the rules that match it with the files on disk.
 *
 * <p>Logs are renamed, copied, compressed and emptied, so neither a path nor an inode tells which file is which. Their <em>text</em> does,
 * which is their content once decompressed and decoded. The ledger has an <em>entry</em> ({@link dev.algsig.ingest.ledger.StoredFile})
 * for each text that was stored, with a fingerprint of it. A file <em>continues</em> an entry if its text starts with that text.
 *
 * <p>An update has three steps. {@link dev.algsig.ingest.ledger.UpdateSurvey} or {@link dev.algsig.ingest.ledger.MirrorSurvey} decides
 * which file continues which entry. A {@link dev.algsig.ingest.ledger.Reading} reads what the store lacks of each. The {@link
 * dev.algsig.ingest.ledger.Ledger} notes the result, and is committed with the records.
 */
@NullMarked
package dev.algsig.ingest.ledger;

import org.jspecify.annotations.NullMarked;
