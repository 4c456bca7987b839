package org.icaflow.base;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes records apart and puts them together, for the code that reads and writes settings and artifacts. */
public final class RecordType {
    private static final ClassValue<RecordType> KNOWN = new ClassValue<>() {
        @Override
        protected RecordType computeValue(Class<?> type) {
            return new RecordType(type);
        }
    };

    /** One component, under its stored name and as users spell it. */
    public record Component(String storedName, String key, Type type, RecordComponent declaration, Method accessor) {
        public @Nullable Object valueIn(Object record) {
            try {
                return accessor.invoke(record);
            } catch (ReflectiveOperationException e) {
                throw rethrown(e);
            }
        }

        public boolean isNullable() {
            return declaration.getAnnotatedType().isAnnotationPresent(Nullable.class);
        }
    }

    private final List<Component> components;
    private final Constructor<?> constructor;

    private RecordType(Class<?> type) {
        RecordComponent[] declared = type.getRecordComponents();
        components = Arrays.stream(declared).map(RecordType::component).toList();
        try {
            constructor = type.getDeclaredConstructor(
                    Arrays.stream(declared).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw rethrown(e);
        }
        constructor.setAccessible(true);
    }

    public static RecordType of(Class<?> type) {
        return KNOWN.get(type);
    }

    /** The records of a user's stage have no {@link StoredAs}, and go by their simple names. */
    public static String storedName(Class<?> type) {
        StoredAs stored = type.getAnnotation(StoredAs.class);
        return stored == null ? type.getSimpleName() : stored.value();
    }

    public List<Component> components() {
        return components;
    }

    public Object construct(@Nullable Object[] values) {
        try {
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw rethrown(e);
        }
    }

    public static Class<?> rawType(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    /** The type of a list's items, or of a map's values. */
    public static Type itemType(Type type) {
        Type[] arguments = ((ParameterizedType) type).getActualTypeArguments();
        return arguments[arguments.length - 1];
    }

    /** What the called code threw, such as a constructor's refusal, or else the reflective failure itself. */
    public static RuntimeException rethrown(ReflectiveOperationException e) {
        return e instanceof InvocationTargetException && e.getCause() instanceof RuntimeException thrown
                ? thrown
                : new IllegalStateException(e);
    }

    private static Component component(RecordComponent declared) {
        Method accessor = declared.getAccessor();
        accessor.setAccessible(true);
        StoredAs stored = declared.getAnnotation(StoredAs.class);
        return new Component(
                stored == null ? declared.getName() : stored.value(),
                Words.kebab(declared.getName().replace("_", "")),
                declared.getGenericType(),
                declared,
                accessor);
    }
}
