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

/** The query contract on a store of several segments, with both kinds of record, deletions and replacements. */
public abstract class StoreQueryContract extends QueryContract {
    protected abstract StoreSettings.Builder settings(SplittableRandom random);

    @Override
    protected Subject subject(List<String> texts, SplittableRandom random, Path folder) throws IOException {
        int bits = random.nextInt(4) == 0 ? 16 : 8;
        Execution execution = Execution.builder().threads(1 + random.nextInt(3)).build();
        NavigableMap<Long, Entry> entries = new TreeMap<>();
        try (Store store = Store.create(
                        folder, settings(random).field(GaloisField.of(bits)).build(), execution);
                StoreWriter writer = store.writer()) {
            for (String text : texts) {
                RecordKind kind = random.nextInt(5) == 0 ? RecordKind.SEQUENCE : RecordKind.TEXT;
                String name = "log:" + entries.size();
                long id = writer.add(name, Content.of(text).as(kind));
                entries.put(id, new Entry(id, name, kind, text));
                if (random.nextInt(texts.size()) < 2) {
                    writer.commit();
                }
            }
            for (long id = 1; id < texts.size(); id += 1 + random.nextInt(20)) {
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
            return new Subject(List.copyOf(entries.values()), bits, snapshot::find, snapshot);
        }
    }
}
