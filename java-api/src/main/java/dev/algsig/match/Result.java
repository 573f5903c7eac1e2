package dev.algsig.match;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** A record that a search selected. Its name and text are read on demand, which needs its snapshot to be open still. Thread-safe. */
public sealed interface Result permits FoundRecord {
    /** Returns the record's id in its store, or its index in its batch. */
    long id();

    /** Returns the name. A record of a batch has an empty one. */
    String name() throws IOException;

    /** Returns the place of the record's store or input among the {@linkplain Search#of(Query, List) targets} of its search, or else 0. */
    int target();

    /**
     * Returns the file that the record is from. For a record that was added under a name such as {@code app.log:7}, that is {@code
     * app.log}. If nothing tells the file, it is the record's name.
     */
    String file() throws IOException;

    /** Returns the record's line in its file, if its name ends in one. */
    OptionalLong line() throws IOException;

    /** Returns the time, if the record has one. */
    Optional<Instant> time() throws IOException;

    /** Returns the bytes that are kept with the record and never searched. The array is empty if there are none. */
    byte[] attachment() throws IOException;

    /** Returns the kind. */
    RecordKind kind();

    /** Returns the size of a symbol: 8 bits, or 16 in a store of UTF-16. */
    int symbolBits();

    /** Returns the number of symbols. */
    long length();

    /** Returns the content as text: UTF-8 or, among 16-bit symbols, UTF-16. What is not valid there becomes U+FFFD. */
    String text() throws IOException;

    /** Returns the plain symbols. A record too long for an array needs {@link #read}. */
    byte[] bytes() throws IOException;

    /** Fills a segment with the plain symbols from an offset on. */
    void read(long offset, MemorySegment plain) throws IOException;

    /** Tells whether the record was not selected, and only comes as {@linkplain Search#context context}. It then has no matches. */
    boolean isContext();

    /** Tells whether this result does not continue the one before in its file, so that grep would print {@code --}. Without context it is always true. */
    boolean startsGroup();

    /** Returns the matches, ordered by start, then pattern, then strand. A record that only a {@code not} selected has none. */
    List<Span> spans() throws IOException;

    /** Passes on the same matches in bounded memory, and returns false if the handler did. */
    boolean forEachSpan(SpanHandler handler) throws IOException;
}
