package org.phonarbor.math;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * Makes the incubating Vector API available. {@code --add-modules} cannot go in a jar's manifest, but
 * {@code Add-Exports} can, and that opens the call by which the runtime itself loads a system module late. Unlike the
 * flag, it prints no warning and keeps the quick start from a class archive.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Loads the module if need be, and says whether vector code will run at speed. */
    static boolean isUsable() {
        return hasFusedMultiplyAdd() && (ModuleLayer.boot().findModule(NAME).isPresent() || load());
    }

    private static boolean load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException | RuntimeException notOffered) {
            return false;
        }
    }

    /** Without the instruction, Java computes each fused multiply-add with big decimals. */
    static boolean hasFusedMultiplyAdd() {
        try {
            HotSpotDiagnosticMXBean options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return Boolean.parseBoolean(options.getVMOption("UseFMA").getValue());
        } catch (RuntimeException | LinkageError notHotSpot) {
            return false;
        }
    }
}
