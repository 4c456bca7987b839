package org.icaflow.engine.store.h2;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.flywaydb.core.Flyway;
import org.h2.jdbcx.JdbcDataSource;
import org.h2.mvstore.MVStore;
import org.h2.store.fs.FileUtils;
import org.icaflow.base.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * The file of a store without runs, as the migrations in db/ leave it. Flyway takes half a second over that, so the
 * launcher keeps a copy for each build, beside its archive of classes.
 */
public final class EmptyDatabase {
    private static final String COPY_PROPERTY = "icaflow.empty-database";
    private static final int HASH_DIGITS = 64;

    private static byte @Nullable [] known;

    private EmptyDatabase() {}

    public static synchronized byte[] bytes() throws IOException, SQLException {
        if (known == null) {
            Optional<byte[]> copy = Optional.ofNullable(System.getProperty(COPY_PROPERTY))
                    .map(Path::of)
                    .flatMap(EmptyDatabase::copyIn);
            known = copy.isPresent() ? copy.get() : migrated();
        }
        return known;
    }

    /** With its hash in front. */
    public static void keepCopyIn(Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(Sha256.of(bytes()).getBytes(StandardCharsets.US_ASCII));
            out.write(bytes());
        } catch (SQLException e) {
            throw new IOException("the migrations failed", e);
        }
    }

    /** Empty if the copy is missing or damaged. */
    static Optional<byte[]> copyIn(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            String hash = new String(in.readNBytes(HASH_DIGITS), StandardCharsets.US_ASCII);
            return Optional.of(in.readAllBytes())
                    .filter(bytes -> Sha256.of(bytes).equals(hash));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    private static byte[] migrated() throws IOException, SQLException {
        String migrated = "memFS:/icaflow-migrated" + Connections.SUFFIX;
        String packed = "memFS:/icaflow-packed" + Connections.SUFFIX;
        try {
            JdbcDataSource source = Connections.source(migrated, Connections.WRITING, "sa");
            try (Connection keptOpen = source.getConnection()) {
                Flyway.configure(EmptyDatabase.class.getClassLoader())
                        .dataSource(source)
                        .locations("classpath:org/icaflow/db")
                        .failOnMissingLocations(true)
                        .load()
                        .migrate();
                new Sql(keptOpen).update("CHECKPOINT");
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
}
