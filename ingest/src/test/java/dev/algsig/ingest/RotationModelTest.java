package dev.algsig.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.algsig.store.Store;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Writes a log, rotates it in every way, and updates and restarts between any two steps. After each update, the store must have every
 * line that was on disk at some update, once. A seed picks how the log is given to the store, and how it is rotated.
 */
class RotationModelTest extends LogFolder {
    private enum Given {
        FOLDER,
        NAME,
        GLOB,
        LINK
    }

    private enum Way {
        RENAME,
        COPY_AND_EMPTY,
        COPY_AND_LEAVE_A_HOLE
    }

    private enum Naming {
        NUMBERED,
        DATE_AT_THE_END,
        DATE_BEFORE_THE_EXTENSION
    }

    private final List<String> steps = new ArrayList<>();
    private final TreeSet<String> expected = new TreeSet<>();
    /** The lines since the last update that are on disk. */
    private final List<String> pending = new ArrayList<>();
    /** The rotated copies, the oldest first. */
    private final List<Path> copies = new ArrayList<>();

    private Random random;
    private Given given;
    private Way way;
    private Naming naming;
    private Path log;
    private Path archive;
    private int longestWrite;
    private long offset;
    private int written;
    private boolean isLogStored;
    /** Whether a stored file was destroyed, and left only an empty copy. Nothing shows then that no line was missed. */
    private boolean mayWarnOfLoss;

    private long clock = 1_700_000_000_000L;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 36));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void eachLineInReachIsStoredOnce(int seed) throws IOException {
        random = new Random(seed * 0x9E37_79B9_7F4A_7C15L);
        given = Given.values()[seed % 4];
        way = Way.values()[seed / 4 % 3];
        archive = Files.createDirectories(
                logs.resolve(List.of(".", "old", "../archive").get(seed / 12 % 3))
                        .normalize());
        naming = Naming.values()[random.nextInt(3)];
        longestWrite = random.nextBoolean() ? 3 : 1500;
        steps.add(given + " " + way + " " + naming + " into " + archive.getFileName());
        log = touch(append("app.log", ""));
        Files.createSymbolicLink(folder.resolve("link.log"), log);
        // A folder beside the log's is in reach only once a stored text has been found there.
        if (!archive.startsWith(logs)) {
            write(log);
            updateAndCheck();
            rotate(/* interrupted= */ false);
        }
        updateAndCheck();
        for (int step = 0; step < 25; step++) {
            switch (random.nextInt(6)) {
                case 0, 1 -> write(log);
                case 2, 3 -> rotate(/* interrupted= */ true);
                case 4 -> updateAndCheck();
                default -> restart();
            }
        }
        updateAndCheck();
        warnings.removeIf(text -> text.contains("hole") || (mayWarnOfLoss && text.contains("no rotated copy")));
        assertEquals(List.of(), warnings, steps::toString);
    }

    private Path touch(Path file) throws IOException {
        return Files.setLastModifiedTime(file, FileTime.fromMillis(clock += 1000));
    }

    private List<String> write(Path file) throws IOException {
        String text = lines(written, written += 1 + random.nextInt(longestWrite));
        try (FileChannel out = FileChannel.open(file, WRITE)) {
            long at = way == Way.COPY_AND_LEAVE_A_HOLE ? offset : out.size();
            offset = at + out.write(ByteBuffer.wrap(text.getBytes(UTF_8)), at);
        }
        touch(file);
        steps.add("write up to " + written + " to " + file.getFileName());
        pending.addAll(text.lines().toList());
        return text.lines().toList();
    }

    private void rotate(boolean interrupted) throws IOException {
        Path copy = makeRoomForCopy();
        steps.add("rotate to " + copy.getFileName());
        if (way == Way.RENAME) {
            Files.move(log, copy);
            touch(Files.createFile(log));
            if (interrupted && random.nextBoolean()) {
                maybeUpdate();
                write(copy);
            }
        } else {
            touch(Files.copy(log, copy));
            List<String> late = interrupted ? race(log) : List.of();
            touch(Files.writeString(log, ""));
            isLogStored = false;
            pending.removeAll(late);
        }
        if (random.nextBoolean()) {
            steps.add("compress");
            Path packed = gzip(copy);
            List<String> late = interrupted && way == Way.RENAME ? race(copy) : List.of();
            Files.delete(copy);
            pending.removeAll(late);
            copy = packed;
        }
        copies.add(copy);
    }

    /** Perhaps writes lines to a file that has been copied and is about to go, and perhaps updates. Returns those lines. */
    private List<String> race(Path original) throws IOException {
        boolean hadLines = Files.size(original) > 0;
        List<String> late = random.nextBoolean() ? write(original) : List.of();
        // Nothing tells the copy of a short log that was never stored from an older log with the same first lines.
        if (random.nextBoolean() && (late.isEmpty() || isLogStored || !original.equals(log))) {
            mayWarnOfLoss |= !hadLines;
            updateAndCheck();
        }
        return late;
    }

    private Path makeRoomForCopy() throws IOException {
        String date = String.format(Locale.ROOT, "202603%02d", copies.size());
        if (naming != Naming.NUMBERED) {
            return archive.resolve(naming == Naming.DATE_AT_THE_END ? "app.log-" + date : "app-" + date + ".log");
        }
        for (int i = 0; i < copies.size(); i++) {
            String suffix = copies.get(i).toString().endsWith(".gz") ? ".gz" : "";
            copies.set(i, Files.move(copies.get(i), archive.resolve("app.log." + (copies.size() - i + 1) + suffix)));
        }
        return archive.resolve("app.log.1");
    }

    private void maybeUpdate() throws IOException {
        if (random.nextBoolean()) {
            updateAndCheck();
        }
    }

    private Input.Builder input() {
        return switch (given) {
            case FOLDER -> input(logs);
            case NAME -> input(log);
            case GLOB -> input(logs).include("app.log");
            case LINK -> input(folder.resolve("link.log"));
        };
    }

    private void updateAndCheck() throws IOException {
        steps.add("update");
        update(input());
        expected.addAll(pending);
        pending.clear();
        isLogStored = Files.size(log) > 0;
        List<String> stored = texts();
        assertEquals(expected.size(), stored.size(), () -> steps + " " + warnings);
        assertEquals(List.copyOf(expected), stored, steps::toString);
    }

    /** Reads all that is new, and is killed before it commits. */
    private void restart() throws IOException {
        steps.add("restart");
        input().build().update(writer);
        store.close();
        store = Store.open(folder.resolve("store"));
        writer = store.writer();
    }
}
