package dev.algsig.bench.count;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.algsig.bench.harness.LineStores;
import dev.algsig.bench.harness.Session;
import dev.algsig.bench.harness.Target;
import dev.algsig.match.Query;
import dev.algsig.store.Layout;
import dev.algsig.store.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** B1: questions that the columns of packed source code narrow or answer, beside a count of a common word in all its files. */
public final class ColumnsTarget implements Target {
    private static final String WORD = "return";

    @Override
    public String id() {
        return "B1";
    }

    @Override
    public void run(Session session) throws IOException {
        try (Snapshot snapshot = LineStores.open(session.corpora(), "source", Layout.PACKED)) {
            List<String> files = new ArrayList<>();
            snapshot.find(Query.of(WORD)).forEachFile(files::add);
            String file = files.get(files.size() / 2);
            CountRace.Counter inOneFile =
                    () -> snapshot.find(Query.of(WORD)).files(file::equals).count();
            CountRace.Counter records =
                    () -> snapshot.find(Query.allOf(List.of())).count();
            long expected = Files.readAllLines(Path.of(file), ISO_8859_1).stream()
                    .filter(line -> line.contains(WORD))
                    .count();
            if (inOneFile.count() != expected || records.count() != snapshot.size()) {
                throw new IllegalStateException("a count differs from that of the files");
            }
            double[] millis = CountRace.millis(
                    session, List.of(() -> snapshot.find(Query.of(WORD)).count(), inOneFile, records));
            session.figure("all-files", millis[0], "ms");
            session.figure("one-file", millis[1], "ms");
            session.figure("records", millis[2], "ms");
            session.atLeast("one-file:all-files", millis[0] / millis[1], 100);
            session.atLeast("records:all-files", millis[0] / millis[2], 100);
        }
    }
}
