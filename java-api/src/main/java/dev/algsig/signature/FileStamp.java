package dev.algsig.signature;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the file system tells of a file's last change. Times are nanoseconds since 1970.
 *
 * @param changed the time of the last change of status, which unlike {@code modified} no program can set back
 */
record FileStamp(long modified, long changed, long inode) {
    static final FileStamp NONE = new FileStamp(0, 0, 0);

    static FileStamp of(Path file) throws IOException {
        if (!file.getFileSystem().supportedFileAttributeViews().contains("unix")) {
            long modified = nanos(Files.getLastModifiedTime(file));
            return new FileStamp(modified, modified, 0);
        }
        Map<String, Object> status = Files.readAttributes(file, "unix:lastModifiedTime,ctime,ino");
        return new FileStamp(nanos(status.get("lastModifiedTime")), nanos(status.get("ctime")), (Long)
                requireNonNull(status.get("ino")));
    }

    private static long nanos(@Nullable Object time) {
        return ((FileTime) requireNonNull(time)).to(TimeUnit.NANOSECONDS);
    }
}
