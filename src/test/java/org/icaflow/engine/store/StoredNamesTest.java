package org.icaflow.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.icaflow.app.routing.Vocabularies;
import org.icaflow.base.RecordType;
import org.icaflow.base.StoredAs;
import org.junit.jupiter.api.Test;

/** Artifacts hold the names of their records, so those must not change with Java's. */
class StoredNamesTest {
    private final Set<Class<?>> reached = new HashSet<>();

    @Test
    void everyStoredRecordHasAnExplicitName() {
        Vocabularies.catalog().stages().forEach(stage -> visit(stage.output()));

        assertThat(reached)
                .filteredOn(Class::isRecord)
                .isNotEmpty()
                .allMatch(type -> type.isAnnotationPresent(StoredAs.class), "has @StoredAs");
    }

    private void visit(Type type) {
        Class<?> raw = RecordType.rawType(type);
        if (raw == List.class || raw == Map.class) {
            visit(RecordType.itemType(type));
        } else if (raw.isArray()) {
            visit(raw.getComponentType());
        } else if (reached.add(raw) && raw.isRecord()) {
            RecordType.of(raw).components().forEach(component -> visit(component.type()));
        } else if (raw.isSealed() && raw.isInterface()) {
            List.of(raw.getPermittedSubclasses()).forEach(this::visit);
        }
    }
}
