package org.icaflow.engine.store.h2;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import org.h2.jdbcx.JdbcDataSource;
import org.h2.mvstore.MVStore;

/** The ways in which H2 is opened. None starts a server. */
public final class Connections {
    static final String SUFFIX = ".mv.db";
    private static final String COMMON =
            ";TRACE_LEVEL_FILE=0;DB_CLOSE_ON_EXIT=FALSE;MAX_COMPACT_TIME=0;AUTO_COMPACT_FILL_RATE=0;ANALYZE_AUTO=0";
    static final String WRITING = COMMON + ";WRITE_DELAY=0;RETENTION_TIME=0";

    private Connections() {}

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

    static JdbcDataSource source(String file, String options, String user) {
        JdbcDataSource source = new JdbcDataSource();
        source.setURL("jdbc:h2:" + file.substring(0, file.length() - SUFFIX.length()) + options);
        source.setUser(user);
        return source;
    }
}
