package org.icaflow.engine.store.h2;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationVersion;
import org.h2.mvstore.MVStore;
import org.h2.store.fs.FileUtils;

/** The schema, which the migrations in db/ alone define. */
public final class Migrations {
    /** The number of the last migration. */
    public static final int FORMAT = 3;

    private static final AtomicLong SCRATCH_FILES = new AtomicLong();
    private static final Map<Integer, Map<String, List<Column>>> COLUMNS = new HashMap<>();

    private Migrations() {}

    /** Brings a file that nobody else reads to this release's format. */
    public static void apply(Path file) {
        apply(EscapedPath.nameOf(file), FORMAT);
    }

    private static void apply(String file, int format) {
        Flyway.configure(Migrations.class.getClassLoader())
                .dataSource(Connections.source(file, Connections.WRITING, "sa"))
                .locations("classpath:org/icaflow/db")
                .failOnMissingLocations(true)
                .target(MigrationVersion.fromVersion(Integer.toString(format)))
                .load()
                .migrate();
    }

    /** The file of a store without runs. It is made in memory, where the many commits of its definitions cost nothing. */
    public static byte[] empty(int format) throws IOException, SQLException {
        String name = "memFS:/icaflow-" + SCRATCH_FILES.incrementAndGet();
        String migrated = name + Connections.SUFFIX;
        String packed = name + "-packed" + Connections.SUFFIX;
        try {
            try (Sql keptOpen = new Sql(
                    Connections.source(migrated, Connections.WRITING, "sa").getConnection())) {
                apply(migrated, format);
                keptOpen.update("CHECKPOINT");
            }
            MVStore.compact(migrated, packed, false, null);
            try (InputStream in = FileUtils.newInputStream(packed)) {
                return in.readAllBytes();
            }
        } finally {
            FileUtils.delete(migrated);
            FileUtils.delete(packed);
        }
    }

    /** The columns that each table of records has in a format, for reading a file whose own word on that is not taken. */
    static synchronized Map<String, List<Column>> columns(int format) throws IOException {
        if (!COLUMNS.containsKey(format)) {
            Map<String, List<Column>> tables = new HashMap<>();
            try (Snapshot file = Snapshot.of(Path.of("empty" + Connections.SUFFIX), empty(format));
                    Sql sql = Connections.reading(file)) {
                for (String table : Row.TABLES) {
                    tables.put(table, sql.columns(table));
                }
            } catch (SQLException e) {
                throw new IOException("the migrations failed", e);
            }
            COLUMNS.put(format, tables);
        }
        return Objects.requireNonNull(COLUMNS.get(format));
    }
}
