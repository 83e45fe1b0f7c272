package dev.lanelight.internal.usershader;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.syntax.ShaderModule;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The macros that are defined before a user's HLSL, and the folders in which its includes are also looked for. */
public record ShaderOptions(Map<String, String> defines, List<String> includeFolders) implements Serializable {
    public static final ShaderOptions NONE = new ShaderOptions(Map.of(), List.of());

    public ShaderOptions {
        defines.forEach((name, value) -> {
            if (!name.matches("[A-Za-z_]\\w*(\\([\\w, .]*\\))?")
                    || value.lines().count() > 1) {
                throw new LanelightException(
                        "'" + name + "' cannot be defined: a macro needs a plain name and a value on one line");
            }
        });
        for (String folder : includeFolders) {
            if (!Files.isDirectory(Path.of(folder))) {
                throw new LanelightException(folder + ": there is no such folder of includes");
            }
        }
    }

    /** Returns the value of the macro that selects a version of the language. */
    public static String version(int year) {
        if (!List.of(2016, 2017, 2018, 2021).contains(year)) {
            throw new LanelightException("the version of HLSL must be 2016, 2017, 2018 or 2021, not " + year);
        }
        return Integer.toString(year);
    }

    /** Returns the value of the macro that selects the precision of the half types. */
    public static String halfBits(int bits) {
        if (bits != 16 && bits != 32) {
            throw new LanelightException("a half must have 16 or 32 bits, not " + bits);
        }
        return Integer.toString(bits);
    }

    public boolean roundsHalves() {
        return "16".equals(defines.get(ShaderModule.HALF_MACRO));
    }

    Optional<Path> find(String include) {
        return includeFolders.stream()
                .map(Path::of)
                .filter(folder -> UserShaders.isFileBeside(folder.resolve("."), include))
                .map(folder -> folder.resolve(include).normalize())
                .findFirst();
    }
}
