package dev.algsig.spark;

import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableProvider;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.sources.DataSourceRegister;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * The format {@code algsig}. Spark finds this class by itself.
 *
 * {@snippet :
 * logs.write().format("algsig").save(path);
 * spark.read().format("algsig").load(path).where(col("text").contains("connection reset by peer")).show();
 * }
 */
public final class AlgsigSource implements TableProvider, CreatableRelationProvider, DataSourceRegister {
    // Spark loads every registered source to find any format. This class alone is compiled for Java 17, so that on an
    // older JVM only the format algsig fails.
    private static final int JAVA_NEEDED = 25;

    private final @Nullable Object tables = Runtime.version().feature() < JAVA_NEEDED ? null : load();

    /** For Spark's service loader. */
    public AlgsigSource() {}

    private static Object load() {
        try {
            return Class.forName("dev.algsig.spark.Tables")
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the jar of algsig-spark is incomplete", e);
        }
    }

    private <T> T tables(Class<T> role) {
        if (tables == null) {
            throw new IllegalStateException("the format algsig needs Java " + JAVA_NEEDED
                    + " on the driver and the executors, but this is Java "
                    + Runtime.version().feature());
        }
        return role.cast(tables);
    }

    @Override
    public String shortName() {
        return "algsig";
    }

    /** With this, Spark infers a schema only to read, so that is the place to miss a table. */
    @Override
    public boolean supportsExternalMetadata() {
        return true;
    }

    @Override
    public StructType inferSchema(CaseInsensitiveStringMap options) {
        return tables(TableProvider.class).inferSchema(options);
    }

    @Override
    public Table getTable(StructType schema, Transform[] partitioning, Map<String, String> properties) {
        return tables(TableProvider.class).getTable(schema, partitioning, properties);
    }

    /** A write checks its columns itself, and takes all that Parquet does. */
    @Override
    public boolean supportsDataType(DataType type) {
        return true;
    }

    @Override
    public BaseRelation createRelation(
            SQLContext context,
            SaveMode mode,
            scala.collection.immutable.Map<String, String> parameters,
            Dataset<Row> rows) {
        return tables(CreatableRelationProvider.class).createRelation(context, mode, parameters, rows);
    }
}
