package dev.algsig.ingest.feed;

import dev.algsig.cas.Batch;
import dev.algsig.ingest.file.InputFile;
import dev.algsig.ingest.format.BatchChunk;
import dev.algsig.ingest.format.Chunk;
import dev.algsig.match.RecordKind;
import dev.algsig.search.Options;
import dev.algsig.search.Request;
import dev.algsig.search.Sources;
import dev.algsig.search.Target;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A feed's files, as what a search runs over. Ids count on through the files, as in a store made from them. */
final class FileTarget implements Target {
    private static final int TYPICAL_CHUNK_BYTES = 128 << 10;

    private final Feed feed;

    FileTarget(Feed feed) {
        this.feed = feed;
    }

    @Override
    public Cursor open(Request request) {
        Pipeline<ChunkSearch.Part> parts =
                new Pipeline<>(feed, request.threads(), request, new ChunkSearch(request, feed.listener()));
        return request.options().newestFirst()
                ? new BackwardCursor(parts, request, feed.listener())
                : new ForwardCursor(parts, request, feed.listener());
    }

    /** It opens no file, so the plan is that for a chunk of text of the usual size. */
    @Override
    public List<String> explain(Request request) throws IOException {
        List<InputFile> found = new ArrayList<>();
        feed.walk(found::add, request);
        int files = found.size();
        if (files == 0) {
            return List.of();
        }
        List<String> lines = new ArrayList<>();
        lines.add(files + (files == 1 ? " file" : " files")
                + ": no index, so all is read, and searched a chunk at a time");
        if (request.options().newestFirst()) {
            lines.add("newest first: the chunks that match wait, in a temporary file if need be, until all is read");
        }
        Batch blank = Batch.copyOf(List.of(new byte[TYPICAL_CHUNK_BYTES]));
        Chunk typical = new BatchChunk(new Chunk.Origin("each chunk", RecordKind.TEXT, true), blank, List.of(""));
        Request whole = new Request(request.query(), Options.DEFAULT, request.dispatcher(), 1, request.counters(), 0);
        lines.addAll(new Sources(List.of(new ChunkSource(typical))).explain(whole));
        return lines;
    }
}
