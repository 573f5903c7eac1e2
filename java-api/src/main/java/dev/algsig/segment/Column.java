package dev.algsig.segment;

/** The sections that hold one string for each record, in blocks. A segment's text is one such column, and its attachments another. */
public record Column(
        Section blocks, Section frames, Section frameTable, Section dictionaries, Section dictionaryTable) {
    public static final Column TEXT = new Column(
            Section.BLOCKS, Section.FRAMES, Section.FRAME_TABLE, Section.DICTIONARIES, Section.DICTIONARY_TABLE);

    public static final Column ATTACHMENTS = new Column(
            Section.ATTACHMENT_BLOCKS,
            Section.ATTACHMENTS,
            Section.ATTACHMENT_TABLE,
            Section.ATTACHMENT_DICTIONARIES,
            Section.ATTACHMENT_DICTIONARY_TABLE);
}
