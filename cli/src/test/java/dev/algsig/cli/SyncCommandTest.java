package dev.algsig.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class SyncCommandTest extends CommandTest {
    @Test
    void countsThePagesThatItWrites() throws IOException {
        byte[] data = new byte[50_000];
        write("source", data);
        assertEquals("4 of 4 pages written\n", output("sync", "~/source", "~/copy"));
        assertEquals("0 of 4 pages written\n", output("sync", "~/source", "~/copy"));
        data[20_000] = 1;
        write("source", data);
        assertEquals("1 of 4 pages written\n", output("sync", "~/source", "~/copy"));
        write("copy", new byte[50_000]);
        assertEquals("1 of 50 pages written\n", output("sync", "--verify", "--page", "1000", "~/source", "~/copy"));
        assertArrayEquals(data, Files.readAllBytes(folder.resolve("copy")));
    }

    @Test
    void namesWhatIsWrongAndChangesNothing() throws IOException {
        write("source", "text");
        assertError("the same file", "sync", "~/source", "~/./source");
        assertError("~/absent: no such file", "sync", "~/absent", "~/source");
        assertError("it is a folder", "sync", "~", "~/copy");
        assertError("it is a folder", "sync", "~/source", "~");
        assertError("its folder does not exist", "sync", "~/source", "~/absent/copy");
        assertError("the limit is 131068 bytes", "sync", "--page", "1000000", "~/source", "~/copy");
    }
}
