package dev.algsig.testing;

import dev.algsig.backend.Execution;
import dev.algsig.field.GaloisField;
import dev.algsig.match.RecordKind;
import dev.algsig.store.Content;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import dev.algsig.store.StoreSettings;
import dev.algsig.store.StoreWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** The query contract on a store of several segments, with both kinds of record, files that grow in turns, deletions and replacements. */
public abstract class StoreQueryContract extends QueryContract {
    protected abstract StoreSettings.Builder settings(SplittableRandom random);

    /** Checks that an 8-bit store of more than a few records is of the kind under test. */
    protected void verify(Snapshot snapshot) throws IOException {}

    @Override
    protected Subject subject(List<String> texts, SplittableRandom random, Path folder) throws IOException {
        int bits = random.nextInt(4) == 0 ? 16 : 8;
        Execution execution = Execution.builder().threads(1 + random.nextInt(3)).build();
        NavigableMap<Long, Entry> entries = new TreeMap<>();
        try (Store store = Store.create(
                        folder, settings(random).field(GaloisField.of(bits)).build(), execution);
                StoreWriter writer = store.writer()) {
            int[] lines = new int[3];
            int file = 0;
            for (String text : texts) {
                file = random.nextInt(8) == 0 ? random.nextInt(lines.length) : file;
                // Now and then a file is rotated.
                lines[file] = random.nextInt(200) == 0 ? 0 : lines[file];
                RecordKind kind = random.nextInt(5) == 0 ? RecordKind.SEQUENCE : RecordKind.TEXT;
                String name = kind == RecordKind.TEXT ? "log" + file + ":" + ++lines[file] : "read" + entries.size();
                long id = writer.add(name, Content.of(text).as(kind));
                entries.put(id, new Entry(id, name, kind, text));
                if (random.nextInt(texts.size()) < 2) {
                    writer.commit();
                }
            }
            for (long id = random.nextInt(4) == 0 ? texts.size() : 1; id < texts.size(); id += 1 + random.nextInt(20)) {
                Entry old = entries.remove(id);
                if (random.nextBoolean()) {
                    writer.delete(id);
                } else {
                    entries.put(id, new Entry(id, old.name(), RecordKind.TEXT, NaiveQuery.text(random, 4)));
                    writer.replace(id, Content.of(entries.get(id).text()));
                }
            }
            writer.commit();
            Snapshot snapshot = store.snapshot();
            if (texts.size() > 1000 && bits == Byte.SIZE) {
                verify(snapshot);
            }
            return new Subject(List.copyOf(entries.values()), bits, snapshot::find, snapshot);
        }
    }
}
