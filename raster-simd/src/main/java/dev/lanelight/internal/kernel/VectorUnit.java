package dev.lanelight.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Optional;
import jdk.incubator.vector.VectorShape;

/**
 * The vector support of this JVM: a width in bits, which is 0 if there is none, and the reason why vectors cannot be
 * used at full speed, if there is one.
 */
public record VectorUnit(int bits, Optional<String> obstacle) {
    static final String FALLBACK = ", so shaders run in the slower span interpreter";

    /** Finds out what this JVM supports. {@code requested} is a width of 128, 256 or 512 bits, or 0 for the widest. */
    public static VectorUnit detect(int requested) {
        if (!VectorModule.PRESENT) {
            return none("Java was started without --add-modules " + VectorModule.NAME);
        }
        // The warmer watches allocations through this module, to learn when the JIT has compiled a kernel.
        if (!Allocations.canBeMeasured()) {
            return none("this Java runtime lacks the module jdk.management");
        }
        int widest = Math.min(Incubator.preferredBits(), 512);
        if (widest < 128) {
            return none("this CPU has no vectors that Java can use");
        }
        if (widest == 128 && hasOption("UseAVX", "0")) {
            return none("this CPU or JVM has no AVX");
        }
        int bits = requested == 0 ? widest : requested;
        if (bits > widest) {
            return new VectorUnit(
                    bits, Optional.of("this CPU's vectors have " + widest + " bits, not " + requested + FALLBACK));
        }
        if (hasOption("TieredStopAtLevel", "0", "1", "2", "3")
                || hasOption("UseCompiler", "false")
                || hasOption("CompilationMode", "quick-only")) {
            return new VectorUnit(
                    bits,
                    Optional.of(
                            "an option such as -XX:TieredStopAtLevel or -Xint has switched off Java's optimising compiler, which the kernels need"
                                    + FALLBACK));
        }
        return new VectorUnit(bits, Optional.empty());
    }

    private static VectorUnit none(String reason) {
        return new VectorUnit(0, Optional.of(reason + FALLBACK));
    }

    /** Returns whether one of HotSpot's options has one of some values. Other JVMs and other CPUs lack some options. */
    private static boolean hasOption(String name, String... values) {
        try {
            HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return options != null
                    && List.of(values).contains(options.getVMOption(name).getValue());
        } catch (IllegalArgumentException noSuchOption) {
            return false;
        }
    }

    /** Holds the only reference to the Vector API, so that it is loaded only once the module is known to be present. */
    private static final class Incubator {
        static int preferredBits() {
            return VectorShape.preferredShape().vectorBitSize();
        }
    }
}
