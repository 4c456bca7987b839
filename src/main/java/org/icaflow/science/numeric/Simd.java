package org.icaflow.science.numeric;

/**
 * Chooses between a kernel's scalar form and its Vector API twin, which lives in src/vector/java so that nothing else
 * needs the incubator module. Twins must give the same bytes at every vector width.
 */
public final class Simd {
    private Simd() {}

    public static boolean available() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    }

    /** The kernel type's twin, named "Vector" plus its name in its package, or the scalar form without the module. */
    public static <T> T fastest(Class<T> kernel, T scalar) {
        if (!available()) {
            return scalar;
        }
        String twin = kernel.getPackageName() + ".Vector" + kernel.getSimpleName();
        try {
            var constructor = Class.forName(twin).asSubclass(kernel).getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the build lacks " + twin, e);
        }
    }
}
