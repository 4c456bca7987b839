package org.icaflow.store;

import java.io.IOException;
import java.io.Reader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import org.flywaydb.core.Flyway;
import org.h2.engine.Constants;
import org.h2.jdbcx.JdbcDataSource;
import org.icaflow.base.AtomicFiles;
import org.icaflow.base.BadInputException;

/** The files of a store, and the migrations that bring them to this release's format. */
final class StoreFormat {
    /** The number of the last migration in db/. */
    static final int CURRENT = 1;

    private static final String DATABASE = "store";
    private static final String NEXT = "next";
    private static final String LABEL = "store.properties";
    private static final String COMMON = ";TRACE_LEVEL_FILE=0;DB_CLOSE_ON_EXIT=FALSE;MAX_COMPACT_TIME=0";

    /** Every commit is synced, so the space of dead chunks may be used again much sooner than after H2's 45 s. */
    private static final String WRITING = ";WRITE_DELAY=0;RETENTION_TIME=1000";

    private final Path folder;

    StoreFormat(Path folder) {
        this.folder = folder;
    }

    Path databaseFile() {
        return fileOf(DATABASE);
    }

    /** Refuses a newer store before H2 sees it, as a newer H2 may have written it. */
    void checkLabel() throws IOException {
        if (Files.exists(folder.resolve(LABEL))) {
            Properties label = new Properties();
            try (Reader reader = Files.newBufferedReader(folder.resolve(LABEL))) {
                label.load(reader);
            }
            String format = label.getProperty("format", "0");
            refuseIfNewer(format.matches("\\d{1,9}") ? Integer.parseInt(format) : Integer.MAX_VALUE);
        }
    }

    /** Reads Flyway's history directly: starting Flyway would cost every command half a second. */
    boolean isCurrent() throws SQLException {
        if (!Files.exists(databaseFile())) {
            return false;
        }
        try (Connection connection = connect(false);
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        "SELECT MAX(CAST(\"version\" AS DECFLOAT)) FROM \"flyway_schema_history\"")) {
            row.next();
            int format = (int) Math.ceil(row.getDouble(1));
            refuseIfNewer(format);
            return format == CURRENT;
        }
    }

    /** H2 cannot roll DDL back, so a copy is migrated and then takes the store's place. */
    void migrate() throws IOException, SQLException {
        replace(Files.exists(databaseFile()), sql -> {});
    }

    /** Fills an empty database, which then takes the store's place. */
    void rebuild(Database.Update fill) throws IOException, SQLException {
        replace(false, fill);
    }

    /** The store's own file is not written to, so a crash at any point leaves either it or its whole successor. */
    private void replace(boolean fromCopy, Database.Update fill) throws IOException, SQLException {
        clearUp();
        try {
            if (fromCopy) {
                Files.copy(databaseFile(), fileOf(NEXT));
            }
            JdbcDataSource next = dataSource(NEXT, COMMON + ";RETENTION_TIME=0");
            try (Connection keptOpen = next.getConnection()) {
                Flyway.configure(StoreFormat.class.getClassLoader())
                        .dataSource(next)
                        .locations("classpath:org/icaflow/db")
                        .failOnMissingLocations(true)
                        .load()
                        .migrate();
                Sql sql = new Sql(keptOpen);
                fill.run(sql);
                sql.update("CHECKPOINT SYNC");
            }
            sync(fileOf(NEXT));
            AtomicFiles.write(
                    folder.resolve(LABEL),
                    AtomicFiles.Content.of("format=" + CURRENT + "\nh2=" + Constants.VERSION + "\n"));
            Files.move(fileOf(NEXT), databaseFile(), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            clearUp();
        }
    }

    private static void sync(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }

    /** Removes what a broken migration or gc has left. */
    void clearUp() throws IOException {
        Files.deleteIfExists(fileOf(NEXT));
    }

    /** To a database that is open already: only an administrator may give the options that open one. */
    Connection connectAsAuditor() throws SQLException {
        JdbcDataSource source = dataSource(DATABASE, ";IFEXISTS=TRUE");
        source.setUser("auditor");
        return source.getConnection();
    }

    Connection connect(boolean writable) throws SQLException {
        return dataSource(DATABASE, COMMON + ";IFEXISTS=TRUE" + (writable ? WRITING : ";ACCESS_MODE_DATA=r"))
                .getConnection();
    }

    private void refuseIfNewer(int format) {
        BadInputException.require(
                format <= CURRENT,
                "The store " + folder + " was written by a newer icaflow (its format is " + format + ", this one reads "
                        + CURRENT + ") and is left untouched. Upgrade icaflow, or choose another --store.");
    }

    private JdbcDataSource dataSource(String name, String options) {
        JdbcDataSource source = new JdbcDataSource();
        source.setURL(EscapedPath.url(folder.resolve(name)) + options);
        source.setUser("sa");
        return source;
    }

    private Path fileOf(String name) {
        return folder.resolve(name + ".mv.db");
    }
}
