package dev.lanelight.internal.kernel;

/**
 * Finds the Vector API. If Java is started with an incubator module, its ahead-of-time cache holds no linked classes or
 * lambdas, which costs a short render a tenth of its time. So the launchers leave the module out. Once prepared, they
 * put the JDK's own classes of it on the boot class path, where that cache can hold them too. Until then they export the
 * method with which the JDK adds a module for an agent.
 */
final class VectorModule {
    static final String NAME = "jdk.incubator.vector";
    static final boolean PRESENT = isVisible() || add();

    private VectorModule() {}

    private static boolean isVisible() {
        try {
            Class.forName(NAME + ".VectorShape");
            return true;
        } catch (ClassNotFoundException _) {
            return false;
        }
    }

    private static boolean add() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException notExportedOrNotInstalled) {
            return false;
        }
    }
}
