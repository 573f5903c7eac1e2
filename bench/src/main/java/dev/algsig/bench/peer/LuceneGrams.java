package dev.algsig.bench.peer;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.match.Match;
import java.io.Closeable;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.ngram.NGramTokenizer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.NGramPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;

/**
 * A Lucene n-gram index with positions: one mapped segment, no norms or stored fields, and phrase queries that skip
 * overlapping n-grams. Documents are overlapping blocks of the text. It only counts them, and locates no match.
 */
public final class LuceneGrams implements Closeable {
    private static final String FIELD = "text";
    private static final int STEP = 4096;
    private static final int OVERLAP = 199;

    private final int gram;
    private final Directory directory;
    private final DirectoryReader reader;
    private final IndexSearcher searcher;

    /** Opens the index in a folder, and builds it first if the folder has none. */
    public LuceneGrams(Path folder, MemorySegment text, int gram) throws IOException {
        this.gram = gram;
        directory = new MMapDirectory(folder);
        if (!DirectoryReader.indexExists(directory)) {
            build(text);
        }
        reader = DirectoryReader.open(directory);
        searcher = new IndexSearcher(reader);
        // Every query is new, so a cache could only cost time.
        searcher.setQueryCache(null);
    }

    private void build(MemorySegment text) throws IOException {
        Analyzer grams = new Analyzer() {
            @Override
            protected TokenStreamComponents createComponents(String field) {
                return new TokenStreamComponents(new NGramTokenizer(gram, gram));
            }
        };
        FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
        type.setOmitNorms(true);
        IndexWriterConfig config =
                new IndexWriterConfig(grams).setRAMBufferSizeMB(1024).setUseCompoundFile(false);
        try (IndexWriter writer = new IndexWriter(directory, config)) {
            for (long at = 0; at < text.byteSize(); at += STEP) {
                byte[] block = text.asSlice(at, Math.min(STEP + OVERLAP, text.byteSize() - at))
                        .toArray(JAVA_BYTE);
                writer.addDocument(List.of(new Field(FIELD, new String(block, ISO_8859_1), type)));
            }
            writer.forceMerge(1);
        }
    }

    /** Returns the size of the index's files, which do not hold the text. */
    public long byteSize() throws IOException {
        long bytes = 0;
        for (String file : directory.listAll()) {
            bytes += directory.fileLength(file);
        }
        return bytes;
    }

    /** Returns the number of documents that hold a pattern of at most 200 bytes. */
    public long count(byte[] pattern) throws IOException {
        String[] terms = new String[pattern.length - gram + 1];
        Arrays.setAll(terms, i -> new String(pattern, i, gram, ISO_8859_1));
        return searcher.count(new NGramPhraseQuery(gram, new PhraseQuery(FIELD, terms)));
    }

    /** Returns the number of documents that hold one of these matches. */
    public static long documents(List<Match> matches) {
        return matches.stream()
                .flatMapToLong(match -> LongStream.rangeClosed(
                        Math.max(0, Math.ceilDiv(match.end() - OVERLAP, STEP) - 1), match.start() / STEP))
                .distinct()
                .count();
    }

    @Override
    public void close() throws IOException {
        try (directory) {
            reader.close();
        }
    }
}
