package org.icaflow.engine.walk;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.icaflow.engine.Given;
import org.icaflow.engine.Ref;
import org.icaflow.engine.SourceFile;
import org.icaflow.engine.Unit;
import org.icaflow.engine.store.Execution;
import org.icaflow.engine.store.FileRecord;
import org.icaflow.engine.store.InputRecord;
import org.icaflow.engine.store.UnitRecord;
import org.jspecify.annotations.Nullable;

/** Numbers a run's inputs and units as they come, and passes their records on. */
public final class Journal {
    private record Identity(String name, String hash, List<SourceFile> files) {}

    private final Consumer<InputRecord> inputSink;
    private final Consumer<UnitRecord> unitSink;
    private final Map<Identity, InputRecord> inputs = new HashMap<>();
    private final Map<Integer, UnitRecord> units = new TreeMap<>();
    private int lastNumber;

    public Journal(Consumer<InputRecord> inputSink, Consumer<UnitRecord> unitSink) {
        this.inputSink = inputSink;
        this.unitSink = unitSink;
    }

    /** Gives the input's number. Adding it again changes nothing. */
    public synchronized int add(Given given) {
        return inputs.computeIfAbsent(new Identity(given.name(), given.hash(), given.files()), identity -> {
                    List<FileRecord> files =
                            given.files().stream().map(SourceFile::toRecord).toList();
                    InputRecord input = new InputRecord(nextNumber(), given.name(), given.hash(), files);
                    inputSink.accept(input);
                    return input;
                })
                .number();
    }

    synchronized int nextNumber() {
        return ++lastNumber;
    }

    synchronized UnitRecord add(
            int number,
            Unit<?> unit,
            UnitRecord.Outcome outcome,
            @Nullable Execution execution,
            @Nullable String error) {
        List<Integer> read = new ArrayList<>();
        for (Ref ref : unit.inputs()) {
            read.add(ref.given() == null ? ref.number() : add(ref.given()));
        }
        UnitRecord record =
                new UnitRecord(number, unit.stage().name(), unit.scope().labels(), outcome, execution, read, error);
        units.put(number, record);
        unitSink.accept(record);
        return record;
    }

    public synchronized List<UnitRecord> units() {
        return List.copyOf(units.values());
    }

    public synchronized List<InputRecord> inputs() {
        return inputs.values().stream()
                .sorted(Comparator.comparingInt(InputRecord::number))
                .toList();
    }
}
