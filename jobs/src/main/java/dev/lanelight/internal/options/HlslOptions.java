package dev.lanelight.internal.options;

import dev.lanelight.internal.syntax.ShaderModule;
import dev.lanelight.internal.usershader.ShaderOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a user's HLSL is compiled. */
public final class HlslOptions {
    @Remote
    @Option(
            names = {"-D", "--define"},
            paramLabel = "NAME[=VALUE]",
            description = "Define a macro in your HLSL, as 1 if no value is given.")
    List<String> defines = new ArrayList<>();

    @Option(
            names = {"-I", "--include"},
            paramLabel = "DIR",
            description = "Also look for the includes of your HLSL in this folder.")
    List<String> includeFolders = new ArrayList<>();

    @Remote
    @Option(
            names = "--hlsl",
            paramLabel = "YEAR",
            description = "The version of your HLSL. In 2021, &&, || and ?: short-circuit. Default: 2018.")
    @Nullable
    Integer version;

    @Remote
    @Option(
            names = "--half",
            paramLabel = "BITS",
            description = "With 16, every operation on half rounds to binary16, as on a phone. Default: 32.")
    @Nullable
    Integer halfBits;

    public ShaderOptions options() {
        Map<String, String> macros = new TreeMap<>();
        for (String define : defines) {
            String[] parts = define.split("=", 2);
            macros.put(parts[0], parts.length == 2 ? parts[1] : "1");
        }
        if (version != null) {
            macros.put(ShaderModule.VERSION_MACRO, ShaderOptions.version(version));
        }
        if (halfBits != null) {
            macros.put(ShaderModule.HALF_MACRO, ShaderOptions.halfBits(halfBits));
        }
        return new ShaderOptions(macros, List.copyOf(includeFolders));
    }
}
