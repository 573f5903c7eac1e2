package dev.algsig.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * What a power cut would leave of a folder. A file's content is safe once the file is synced, and a change of names once the folder
 * is. Of the rest, each change survives or vanishes by itself, whatever their order, and a write may also tear.
 */
final class VolatileFolder {
    /** A file, whatever its name. */
    static final class Inode {
        @SuppressWarnings("ArrayRecordComponent") // Never compared.
        private record Write(int position, byte[] bytes) {}

        private static final int SECTOR = 512;

        private final List<Write> unsynced = new ArrayList<>();
        private byte[] durable;

        private Inode(byte[] durable) {
            this.durable = durable;
        }

        void write(long position, byte[] bytes) {
            unsynced.add(new Write(Math.toIntExact(position), bytes));
        }

        void sync() {
            unsynced.forEach(write -> keep(write, 0, write.bytes.length));
            unsynced.clear();
        }

        private byte[] afterPowerCut(RandomGenerator random) {
            for (Write write : unsynced) {
                switch (random.nextInt(3)) {
                    case 0 -> keep(write, 0, write.bytes.length);
                    case 1 -> tear(write, random);
                    default -> {}
                }
            }
            unsynced.clear();
            return durable;
        }

        /** Keeps some of a write's sectors. The file may have grown even by one that is lost, which then reads as zeros. */
        private void tear(Write write, RandomGenerator random) {
            for (int from = 0, to; from < write.bytes.length; from = to) {
                to = Math.min(write.bytes.length, from + SECTOR - (write.position + from) % SECTOR);
                if (random.nextBoolean()) {
                    keep(write, from, to);
                } else if (random.nextBoolean()) {
                    keep(write, to, to);
                }
            }
        }

        private void keep(Write write, int from, int to) {
            durable = Arrays.copyOf(durable, Math.max(durable.length, write.position + to));
            System.arraycopy(write.bytes, from, durable, write.position + from, to - from);
        }
    }

    private final Map<Path, Inode> current = new HashMap<>();
    private final Map<Path, Inode> durable = new HashMap<>();
    private final List<Consumer<Map<Path, Inode>>> unsynced = new ArrayList<>();

    /** Takes what the folder has now to be durable. */
    VolatileFolder(Path path) throws IOException {
        for (Path file : Stores.files(path)) {
            if (Files.isRegularFile(file)) {
                current.put(file, new Inode(Files.readAllBytes(file)));
            }
        }
        durable.putAll(current);
    }

    /** Returns the file of a name, which is created if there is none. */
    Inode open(Path file) {
        if (!current.containsKey(file)) {
            Inode created = new Inode(new byte[0]);
            change(names -> names.put(file, created));
        }
        return current.get(file);
    }

    void rename(Path from, Path to) {
        Inode moved = Objects.requireNonNull(current.get(from));
        change(names -> {
            names.remove(from, moved);
            names.put(to, moved);
        });
    }

    void delete(Path file) {
        Inode deleted = current.get(file);
        change(names -> names.remove(file, deleted));
    }

    private void change(Consumer<Map<Path, Inode>> change) {
        change.accept(current);
        unsynced.add(change);
    }

    void sync() {
        unsynced.forEach(change -> change.accept(durable));
        unsynced.clear();
    }

    /** Puts one of the possible outcomes in place of the real folder's files. This object is of no use afterwards. */
    void cutPower(RandomGenerator random) throws IOException {
        unsynced.removeIf(_ -> random.nextBoolean());
        sync();
        for (Path file : current.keySet()) {
            Files.delete(file);
        }
        for (Path file : durable.keySet().stream().sorted().toList()) {
            Files.write(file, durable.get(file).afterPowerCut(random));
        }
    }
}
