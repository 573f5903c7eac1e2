package dev.algsig.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.match.Query;
import dev.algsig.store.Snapshot;
import dev.algsig.store.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;

class StoredFilesTest extends CommandTest {
    @Test
    void theLibraryKnowsTheFilesOfSequencesAndNamedRows() throws IOException {
        write("a.fa", ">one\nGATTACA\n");
        write("t.csv", "id,m\nrow,TTA\n");
        output("add", "~/s", "~/a.fa");
        output("add", "--field", "m", "--name-field", "id", "~/s", "~/t.csv");
        try (Store store = Store.open(folder.resolve("s"));
                Snapshot snapshot = store.snapshot()) {
            var results = snapshot.find(Query.of("TTA")).results();
            assertEquals(folder.resolve("a.fa").toString(), results.get(0).file());
            assertEquals(folder.resolve("t.csv").toString(), results.get(1).file());
        }
    }

    @Test
    void sequencesOfAnArchiveAreChosenByTheirMembers() throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(archive)) {
            for (String name : new String[] {"a", "b"}) {
                byte[] fasta = (">" + name + "\nGATTACA\n").getBytes(UTF_8);
                TarArchiveEntry entry = new TarArchiveEntry(name + ".fa");
                entry.setSize(fasta.length);
                tar.putArchiveEntry(entry);
                tar.write(fasta);
                tar.closeArchiveEntry();
            }
        }
        write("all.tar", archive.toByteArray());
        output("add", "~/s", "~/all.tar");
        assertEquals(new Result(0, "~/all.tar/b.fa\n", ""), run("search", "--include", "b.fa", "-l", "TTA", "~/s"));
    }
}
