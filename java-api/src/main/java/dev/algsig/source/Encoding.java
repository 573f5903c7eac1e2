package dev.algsig.source;

import dev.algsig.engine.Checkpoint;
import dev.algsig.engine.Text;
import dev.algsig.engine.Window;
import dev.algsig.kernel.Dispatcher;
import dev.algsig.term.Terms;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a source keeps its text: plain, as a CAS, in zstd blocks or as templates. An encoding states its costs, decides what it can of a
 * query without text, and yields text for the rest. Planning and running a search know it only through this interface. Thread-safe.
 */
public interface Encoding {
    /** The numbers of records that a query selects in some blocks, and of their matches. */
    record Tally(long records, long matches) {}

    /** The blocks in {@code [first, end)}, which hold whole records and which the encoding may be able to count in at once. */
    record Stretch(int first, int end) {}

    /**
     * What a search asks of an encoding.
     *
     * @param blocks those that the search will read, as far as it knows
     */
    record Question(Terms terms, BitSet blocks, Dispatcher dispatcher, Checkpoint checkpoint) {}

    /** Reads blocks for one search. One thread uses it at a time, so it can keep buffers and whatever it has worked out. */
    interface Reader {
        /**
         * Returns the text of consecutive blocks that may {@linkplain #shareAWindow share a window}.
         *
         * @param wanted the records whose text will be read, counted from the window's first. The others may seem to be empty
         */
        Window window(int firstBlock, int endBlock, BitSet wanted) throws IOException;

        /** Takes back the last window, which nobody will read again, so that its memory can serve the next. */
        default void recycle() {}

        /**
         * Narrows the selection of a window's whole records without reading their text.
         *
         * @param selected the records in question, counted from the window's first. It clears those that the query cannot select
         * @return those of the remaining records that only their text can decide. It may be {@code selected} itself
         */
        default BitSet decide(int firstBlock, BitSet selected) throws IOException {
            return selected;
        }

        /** Counts in a whole {@linkplain #stretchOf stretch} at once, or returns null if that takes looking at single records. */
        default @Nullable Tally tally(Stretch stretch, boolean needsMatches) throws IOException {
            return null;
        }

        /** Says in words what the encoding will decide without text, if anything. */
        default List<String> explain() throws IOException {
            return List.of();
        }
    }

    /** Tells whether the text is a CAS, which engines can search by its signatures. Otherwise windows are plain. */
    default boolean isCas() {
        return false;
    }

    /** Returns what it costs to get at a byte of text, before any engine has looked at it. */
    default double nanosPerByte() {
        return 0;
    }

    /** Tells whether consecutive blocks of whole records can be one window. The pieces of one record always can. */
    default boolean shareAWindow() {
        return true;
    }

    /** Returns the stretch that a block belongs to, or null if it is in none. */
    default @Nullable Stretch stretchOf(int block) {
        return null;
    }

    /** Returns a text that holds a record, and the others of its block. */
    Text textOf(int ordinal) throws IOException;

    Reader reader(Question question) throws IOException;
}
