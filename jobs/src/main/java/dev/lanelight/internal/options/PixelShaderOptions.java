package dev.lanelight.internal.options;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.materials.ShaderInputs;
import dev.lanelight.internal.standalone.PixelShader;
import dev.lanelight.internal.usershader.UserShaders;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a lone pixel shader's entry point and output, and bind its inputs. */
public final class PixelShaderOptions {
    private static final List<String> USUAL_ENTRIES =
            List.of("main", "Main", "MainPS", "PSMain", "PS", "ps_main", "frag");
    private static final List<String> TIMES = List.of("Time", "time", "iTime");
    private static final List<String> SIZES = List.of("Resolution", "resolution", "iResolution");
    private static final List<String> FRAMES = List.of("Frame", "frame", "iFrame");

    @Option(
            names = "--entry",
            paramLabel = "FUNCTION",
            description =
                    "The pixel shader in an .hlsl file. Default: main, Main, MainPS, PSMain, PS, ps_main or frag.")
    @Nullable
    String entry;

    @Option(
            names = "--show",
            paramLabel = "N|depth",
            description = "The pixel shader's output to show: the number of an SV_Target, or depth. Default: 0.")
    String shown = "0";

    @Mixin
    BindingOptions bound = new BindingOptions();

    /** A compiled shader with its inputs, for pictures of one size. */
    public record Loaded(PixelShader shader, ShaderInputs inputs, Converters.Size size) {
        public FramePlan plan(Region region, double seconds, int frame) {
            Map<String, double[]> automatic = new HashMap<>();
            TIMES.forEach(name -> automatic.put(name, new double[] {seconds}));
            SIZES.forEach(name -> automatic.put(name, new double[] {size.width(), size.height(), 1}));
            FRAMES.forEach(name -> automatic.put(name, new double[] {frame}));
            return shader.plan(inputs.bind(shader.shader.program(), automatic), size.width(), size.height(), region);
        }
    }

    public Loaded load(Path file, HlslOptions hlsl, Converters.Size size, Consumer<String> warn) {
        if (!shown.matches("[0-7]|depth")) {
            throw new LanelightException("--show needs a number from 0 to 7, or depth, not '" + shown + "'");
        }
        ShaderInputs inputs = bound.inputs();
        Set<String> uniforms = inputs.names();
        Stream.of(TIMES, SIZES, FRAMES).forEach(uniforms::addAll);
        ShaderFile code = UserShaders.parse(UserShaders.read(file), file.getFileSystem(), hlsl.options(), uniforms);
        String function = entry != null
                ? entry
                : USUAL_ENTRIES.stream()
                        .filter(code::hasFunction)
                        .findFirst()
                        .orElseThrow(() -> new LanelightException(file + ": it has none of "
                                + String.join(", ", USUAL_ENTRIES) + "; name its pixel shader with --entry"));
        PixelShader shader = new PixelShader(code, function, shown.equals("depth") ? "SV_DEPTH" : "SV_TARGET" + shown);
        inputs.checkNames(List.of(shader.shader.program()));
        shader.missingInputs()
                .forEach(semantic -> warn.accept(file + ": nothing feeds the input " + semantic + ", so it is 0"));
        return new Loaded(shader, inputs, size);
    }
}
