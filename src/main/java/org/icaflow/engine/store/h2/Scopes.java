package org.icaflow.engine.store.h2;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;

/** Numbers the places in routes, which runs share. Used by the database's thread alone. */
public final class Scopes {
    private final Map<String, Long> ids = new HashMap<>();
    private long last = -1;

    /** Adds the place if it is new. */
    public long idOf(String labels, Sql sql) throws SQLException {
        if (last < 0) {
            sql.rows("scope", "").stream()
                    .filter(Row::isIntact)
                    .forEach(row -> ids.put(row.text("labels"), row.whole("id")));
            last = sql.number("SELECT MAX(id) FROM scope");
        }
        Long known = ids.get(labels);
        if (known != null) {
            return known;
        }
        last++;
        sql.put("scope", last, labels);
        ids.put(labels, last);
        return last;
    }
}
