package dev.algsig.bench.peer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/** A file's lines in a table of DuckDB's own, in memory, which it searches on one thread. */
public final class DuckDb implements Closeable {
    private final Connection connection;

    public DuckDb(Path file) throws IOException {
        try {
            connection = DriverManager.getConnection("jdbc:duckdb:");
            try (Statement statement = connection.createStatement()) {
                statement.execute(
                        "SET autoinstall_known_extensions = false; SET threads = 1; CREATE TABLE log (line VARCHAR)");
            }
            try (DuckDBAppender rows = ((DuckDBConnection) connection).createAppender("log")) {
                for (String line : Files.readAllLines(file, ISO_8859_1)) {
                    rows.beginRow().append(line).endRow();
                }
            }
        } catch (SQLException e) {
            throw new IOException("DuckDB cannot load " + file + ": " + e.getMessage(), e);
        }
    }

    /** Returns the number of lines that contain a word. */
    public long countLines(String word, boolean ignoreCase) throws IOException {
        String query = "SELECT count(*) FROM log WHERE contains(" + (ignoreCase ? "lower(line)" : "line") + ", ?)";
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            statement.setString(1, ignoreCase ? word.toLowerCase(Locale.ROOT) : word);
            try (ResultSet row = statement.executeQuery()) {
                return row.next() ? row.getLong(1) : 0;
            }
        } catch (SQLException e) {
            throw new IOException("DuckDB cannot count: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }
}
