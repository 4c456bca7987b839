package org.icaflow.store.h2;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.flywaydb.core.Flyway;
import org.h2.jdbcx.JdbcDataSource;
import org.h2.mvstore.MVStore;
import org.h2.store.fs.FileUtils;
import org.jspecify.annotations.Nullable;

/** The ways in which H2 is opened. None starts a server. */
public final class Connections {
    private static final String SUFFIX = ".mv.db";
    private static final String COMMON =
            ";TRACE_LEVEL_FILE=0;DB_CLOSE_ON_EXIT=FALSE;MAX_COMPACT_TIME=0;AUTO_COMPACT_FILL_RATE=0;ANALYZE_AUTO=0";
    private static final String WRITING = COMMON + ";WRITE_DELAY=0;RETENTION_TIME=0";

    private static byte @Nullable [] empty;

    private Connections() {}

    /** The file of a store without runs, as the migrations in db/ leave it. */
    public static synchronized byte[] emptyDatabase() throws IOException, SQLException {
        if (empty == null) {
            String migrated = "memFS:/icaflow-migrated" + SUFFIX;
            String packed = "memFS:/icaflow-packed" + SUFFIX;
            try {
                JdbcDataSource source = source(migrated, WRITING, "sa");
                try (Connection keptOpen = source.getConnection()) {
                    Flyway.configure(Connections.class.getClassLoader())
                            .dataSource(source)
                            .locations("classpath:org/icaflow/db")
                            .failOnMissingLocations(true)
                            .load()
                            .migrate();
                    new Sql(keptOpen).update("CHECKPOINT");
                }
                MVStore.compact(migrated, packed, false, null);
                try (InputStream in = FileUtils.newInputStream(packed)) {
                    empty = in.readAllBytes();
                }
            } finally {
                FileUtils.delete(migrated);
                FileUtils.delete(packed);
            }
        }
        return empty;
    }

    /** For the store's own file. H2 reuses no space in it, which is what lets others read a {@link Snapshot}. */
    public static Sql appending(Path file) throws SQLException {
        return new Sql(source(EscapedPath.nameOf(file), WRITING + ";IFEXISTS=TRUE;REUSE_SPACE=FALSE", "sa")
                .getConnection());
    }

    /** For a file that nobody else reads yet. */
    public static Sql filling(Path file) throws SQLException {
        return new Sql(source(EscapedPath.nameOf(file), WRITING + ";IFEXISTS=TRUE", "sa")
                .getConnection());
    }

    public static Sql reading(Snapshot file) throws SQLException {
        return new Sql(source(file.name(), COMMON + ";IFEXISTS=TRUE;ACCESS_MODE_DATA=r", "sa")
                .getConnection());
    }

    /** To a snapshot that is open for {@link #reading} already: only an administrator may give the options that open one. */
    public static Connection asAuditor(Snapshot file) throws SQLException {
        return source(file.name(), ";IFEXISTS=TRUE", "auditor").getConnection();
    }

    /** Copies the pages that are in use, as they are, to a new file. */
    public static void pack(Path from, Path to) {
        MVStore.compact(EscapedPath.nameOf(from), EscapedPath.nameOf(to), false, null);
    }

    private static JdbcDataSource source(String file, String options, String user) {
        JdbcDataSource source = new JdbcDataSource();
        source.setURL("jdbc:h2:" + file.substring(0, file.length() - SUFFIX.length()) + options);
        source.setUser(user);
        return source;
    }
}
