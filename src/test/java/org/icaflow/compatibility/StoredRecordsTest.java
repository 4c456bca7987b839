package org.icaflow.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.icaflow.analysis.decoding.Unmixing;
import org.icaflow.app.routing.Vocabularies;
import org.icaflow.base.Choices;
import org.icaflow.base.RecordType;
import org.icaflow.base.StoredAs;
import org.icaflow.science.order.FitState;
import org.icaflow.science.outliers.Outliers;
import org.icaflow.science.select.SearchState;
import org.junit.jupiter.api.Test;

/** Artifacts hold the names of records, components and constants. A release must read what every earlier one wrote. */
class StoredRecordsTest {
    private static final Path RELEASED = Path.of("src/test/resources/org/icaflow/compatibility/stored-records.txt");

    private final Set<Class<?>> reached = new HashSet<>();
    private final Set<String> names = new TreeSet<>();

    StoredRecordsTest() {
        Vocabularies.catalog().stages().forEach(stage -> visit(stage.output()));
        // What long units save on their way.
        List.of(FitState.class, Outliers.State.class, Unmixing.Partial.class, SearchState.class)
                .forEach(this::visit);
    }

    @Test
    void everyStoredRecordHasAnExplicitName() {

        assertThat(reached)
                .filteredOn(Class::isRecord)
                .allMatch(type -> type.isAnnotationPresent(StoredAs.class), "has @StoredAs");
    }

    @Test
    void everyReleasedNameIsStillRead() throws IOException {
        assertThat(names).containsAll(Files.readAllLines(RELEASED));
    }

    private void visit(Type type) {
        Class<?> raw = RecordType.rawType(type);
        if (raw == List.class || raw == Map.class) {
            visit(RecordType.itemType(type));
        } else if (raw.isArray()) {
            visit(raw.getComponentType());
        } else if (reached.add(raw) && raw.isRecord()) {
            names.add(RecordType.storedName(raw));
            for (RecordType.Component component : RecordType.of(raw).components()) {
                String name = RecordType.storedName(raw) + "." + component.storedName();
                names.add(name);
                constants(component.type()).forEach(constant -> names.add(name + "=" + constant));
                visit(component.type());
            }
        } else if (raw.isSealed() && raw.isInterface()) {
            List.of(raw.getPermittedSubclasses()).forEach(this::visit);
        }
    }

    private static List<String> constants(Type type) {
        Class<?> raw = RecordType.rawType(type);
        return Choices.isSet(raw)
                ? Choices.of(raw).stream().map(Choices::storedName).toList()
                : List.of();
    }
}
