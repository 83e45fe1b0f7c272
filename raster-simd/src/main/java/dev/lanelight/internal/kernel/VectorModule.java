package dev.lanelight.internal.kernel;

/**
 * Finds the Vector API's module. If Java is started with an incubator module, its ahead-of-time cache holds no linked
 * classes or lambdas, which costs a short render a tenth of its time. So the launchers leave the module out, and export
 * the method with which the JDK adds one for an agent.
 */
final class VectorModule {
    static final String NAME = "jdk.incubator.vector";
    static final boolean PRESENT = ModuleLayer.boot().findModule(NAME).isPresent() || add();

    private VectorModule() {}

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
