package org.icaflow.analysis.table;

import java.util.List;
import java.util.stream.Stream;
import org.icaflow.engine.Need;
import org.icaflow.engine.Scope;
import org.icaflow.engine.Stage;

/** A stage that reads the table of the input in whose branch it stands, after the steps before it. */
public abstract class StageOnTable<S extends Record, O extends Record> extends Stage<S, O> {
    /** @param needs all but the table's blocks */
    protected StageOnTable(String name, int version, Class<O> output, Need... needs) {
        super(name, version, output, needs);
    }

    @Override
    public List<Need> needs(S settings, Scope scope) {
        return Stream.concat(Stream.of(Tables.blocks(scope)), needs(settings).stream())
                .toList();
    }
}
