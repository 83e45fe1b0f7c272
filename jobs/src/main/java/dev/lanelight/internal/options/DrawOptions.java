package dev.lanelight.internal.options;

import dev.lanelight.Camera;
import dev.lanelight.LanelightException;
import dev.lanelight.LengthUnit;
import dev.lanelight.RenderSettings;
import dev.lanelight.internal.binding.ShaderInputs;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.draw.Blending;
import dev.lanelight.internal.draw.CameraUniforms;
import dev.lanelight.internal.draw.DrawState;
import dev.lanelight.internal.draw.Geometry;
import dev.lanelight.internal.draw.UserDraw;
import dev.lanelight.internal.files.InputFiles;
import dev.lanelight.internal.hlsl.MathSource;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.json.Json;
import dev.lanelight.internal.json.JsonReader;
import dev.lanelight.internal.load.FileKind;
import dev.lanelight.internal.load.LoadContext;
import dev.lanelight.internal.scene.Framing;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.MeshData;
import dev.lanelight.internal.scenefile.SceneLoader;
import dev.lanelight.internal.usershader.UserShaders;
import dev.lanelight.io.SceneBuilder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe a draw with a user's own vertex and pixel shader. */
public final class DrawOptions {
    private static final List<String> USUAL_ENTRIES =
            List.of("VSMain", "MainVS", "VS", "vs_main", "vert", "main", "Main");

    @Option(
            names = "--vs",
            paramLabel = "FUNCTION",
            description = "The vertex shader. Default: VSMain, MainVS, VS, vs_main, vert, main or Main.")
    @Nullable
    String vertexEntry;

    @Option(
            names = "--ps",
            paramLabel = "FUNCTION",
            description = "The pixel shader. Default: one of the names that `shade` looks for.")
    @Nullable
    String pixelEntry;

    @Option(
            names = "--ps-file",
            paramLabel = "FILE.hlsl",
            description = "The file with the pixel shader, if that is another.")
    @Nullable
    Path pixelFile;

    @Option(names = "--mesh", paramLabel = "MODEL", description = "The model or scene whose triangles are drawn.")
    @Nullable
    Path mesh;

    @Option(
            names = "--vertices",
            paramLabel = "N",
            description = "In place of a mesh, draw this many vertices that have only SV_VertexID.")
    @Nullable
    Integer vertices;

    @Option(
            names = "--instances",
            paramLabel = "N",
            description = "Draw this many instances. Default: as many as --instance-data has, or 1.")
    @Nullable
    Integer instances;

    @Option(
            names = "--instance-data",
            paramLabel = "FILE.json",
            description = "A JSON object that has, for some semantics, a list with each instance's value.")
    @Nullable
    Path instanceData;

    @Option(
            names = "--cull",
            paramLabel = "FACES",
            description = "The faces to leave out: none (default), back or front.")
    DrawState.Cull cull = DrawState.Cull.NONE;

    @Option(
            names = "--front",
            paramLabel = "WINDING",
            description =
                    "Which triangles face the front: cw (default, as in Direct3D), or ccw, as in most model files.")
    DrawState.Winding front = DrawState.Winding.CW;

    @Option(
            names = "--depth",
            paramLabel = "TEST",
            description =
                    "The depth test: less (default), less-equal, greater, greater-equal, equal, not-equal, always, never or off. The two greater ones reverse the depth.")
    DrawState.DepthTest depthTest = DrawState.DepthTest.LESS;

    @Option(
            names = "--depth-write",
            paramLabel = "on|off",
            description = "Whether pixels store their depth. Default: on.")
    SceneOptions.Switch depthWrite = SceneOptions.Switch.ON;

    @Option(
            names = "--blend",
            paramLabel = "MODE",
            description =
                    "off (default), alpha, premultiplied, add, multiply, or SOURCE,DESTINATION[,OPERATION] in Direct3D's names.")
    Blending blending = Blending.OFF;

    @Option(
            names = "--clear",
            split = ",",
            paramLabel = "R,G,B,A",
            hideParamSyntax = true,
            description = "The colour that the targets start with. Default: 0,0,0,0.")
    List<Float> clear = List.of(0f, 0f, 0f, 0f);

    @Option(
            names = "--vectors",
            paramLabel = "row|column",
            description =
                    "Whether the camera's matrices are filled for mul(v, M) or mul(M, v). Default: whichever the vertex shader uses.")
    CameraUniforms.@Nullable Vectors vectors;

    /** Returns whether the options ask for a draw. */
    public boolean areGiven() {
        return vertexEntry != null || mesh != null || vertices != null;
    }

    /** The options of other kinds that a draw also needs. */
    public record Context(
            Converters.Size size,
            CameraOptions camera,
            FileOptions file,
            BindingOptions bound,
            double seconds,
            Consumer<String> warn) {}

    public UserDraw load(Path file, Context context, MathSource math) {
        if ((mesh == null) == (vertices == null)
                || (vertices != null && vertices < 0)
                || (instances != null && instances < 0)
                || clear.size() != 4) {
            throw new LanelightException(
                    clear.size() != 4
                            ? "--clear needs R,G,B,A"
                            : "a draw needs either --mesh MODEL or --vertices N, and no number below 0");
        }
        int width = context.size.width();
        int height = context.size.height();
        RenderSettings.of(width, height);
        ShaderInputs inputs = context.bound.inputs();
        Shader vertexShader = shader(file, vertexEntry, USUAL_ENTRIES, "--vs", inputs, context);
        Shader pixelShader = shader(
                pixelFile == null ? file : pixelFile,
                pixelEntry,
                PixelShaderOptions.USUAL_ENTRIES,
                "--ps",
                inputs,
                context);
        inputs.checkNames(List.of(vertexShader.program(), pixelShader.program()));

        SceneData scene = mesh == null ? (SceneData) new SceneBuilder().build() : read(mesh, context);
        Geometry geometry = geometry(
                vertices != null
                        ? List.of(Geometry.withoutAttributes(vertices))
                        : Geometry.meshesOf(scene.objects(), vertexShader.program()));
        geometry.missing(vertexShader.program())
                .forEach(semantic -> context.warn.accept(
                        (mesh == null ? file : mesh) + ": nothing feeds the input " + semantic + ", so it is 0"));
        Viewpoint viewpoint = context.camera
                .choice(context.file.up)
                .select(scene.cameras(), new Framing(scene.objects(), Lens.DEFAULT), scene.bounds(), width, height)
                .place(width, height);
        CameraUniforms camera = new CameraUniforms(viewpoint, scene.bounds(), width, height, depthTest.isReversed());
        ShaderInputs.Automatic clock = PixelShaderOptions.automatic(context.size, context.seconds, 0);
        Function<CameraUniforms.Vectors, ShaderInputs.Automatic> automatic = side -> (name, words) ->
                Optional.ofNullable(clock.numbers(name, words)).orElseGet(() -> camera.numbers(name, words, side));
        inputs.requireAll(
                List.of(vertexShader.program(), pixelShader.program()), automatic.apply(CameraUniforms.Vectors.ROW));
        ShaderInputs.Automatic chosen = automatic.apply(
                vectors != null
                        ? vectors
                        : camera.detect(
                                vertexShader.program(),
                                geometry,
                                side -> inputs.bind(vertexShader.program(), automatic.apply(side))));
        Function<Shader, UserDraw.Stage> stage =
                shader -> new UserDraw.Stage(shader, shader.program(math), inputs.bind(shader.program(math), chosen));
        return new UserDraw(
                stage.apply(vertexShader),
                stage.apply(pixelShader),
                geometry,
                new DrawState(cull, front, depthTest, depthWrite == SceneOptions.Switch.ON, blending, clear),
                width,
                height);
    }

    private static Shader shader(
            Path file,
            @Nullable String entry,
            List<String> usual,
            String option,
            ShaderInputs inputs,
            Context context) {
        ShaderFile code = inputs.parse(
                UserShaders.read(file),
                file.getFileSystem(),
                context.file.hlsl.options(),
                PixelShaderOptions.AUTOMATIC);
        return new Shader(
                code,
                entry != null
                        ? entry
                        : PixelShaderOptions.usualEntry(code, file, usual, "name the shader with " + option));
    }

    /** Reads a model with all its attributes, and in its file's own unit unless {@code --units} asks for metres. */
    private static SceneData read(Path model, Context context) {
        FileOptions options = context.file;
        LoadContext loading = new LoadContext(new InputFiles(options.rootFor(model)), options.scene, options.variant);
        loading.up = options.up;
        loading.units = options.units;
        loading.shaderOptions = options.hlsl.options();
        loading.keepsAllAttributes = true;
        loading.keepsTrianglesWhole = true;
        SceneData scene = SceneLoader.read(model, null, loading).scene();
        scene.warnings().forEach(context.warn);
        if (scene.objects().stream().anyMatch(object -> object.mesh().has(MeshData.CORNER))) {
            context.warn.accept(model + ": its points and lines are left out, because a draw has only triangles");
        }
        LengthUnit unit = options.units != null || FileKind.of(model) == FileKind.SCENE ? null : loading.unitOfModel;
        return unit == null || unit == LengthUnit.M ? scene : scaled(scene, 1 / unit.metres());
    }

    private static SceneData scaled(SceneData scene, double factor) {
        Map<String, Camera> cameras = new LinkedHashMap<>(scene.cameras());
        cameras.replaceAll((_, camera) -> !(camera instanceof Viewpoint own)
                ? camera
                : Viewpoint.along(
                        own.eye().mul(factor, new Vector3d()),
                        own.forward(),
                        own.up(),
                        own.lens()
                                .withHalfHeight(
                                        own.lens().halfHeight() * (own.lens().orthographic() ? factor : 1))
                                .withClipPlanes(
                                        own.lens().near() * factor, own.lens().far() * factor)));
        return SceneData.of(
                scene.objects().stream()
                        .map(object -> object.under(new Matrix4d().scale(factor)))
                        .toList(),
                List.of(),
                cameras,
                scene.settings(),
                List.of());
    }

    /** A value of more than four numbers is a matrix, whose rows go to the following semantics. */
    private Geometry geometry(List<MeshData> meshes) {
        Map<String, Json> given =
                instanceData == null ? Map.of() : JsonReader.read(instanceData).members();
        int count = instances != null
                ? instances
                : given.values().stream()
                        .mapToInt(list -> list.elements().size())
                        .max()
                        .orElse(1);
        Map<String, List<double[]>> perInstance = new HashMap<>();
        given.forEach((name, list) -> {
            List<double[]> values = list.elements().stream()
                    .map(value -> value.leaves().mapToDouble(Json::number).toArray())
                    .toList();
            if (values.size() < count || values.stream().anyMatch(value -> value.length != values.getFirst().length)) {
                throw list.expected("a value of one length for each of " + count + " instances");
            }
            String letters = name.replaceFirst("\\d{1,3}$", "");
            int index = letters.equals(name) ? 0 : Integer.parseInt(name.substring(letters.length()));
            for (int row = 0; !values.isEmpty() && 4 * row < values.getFirst().length; row++) {
                int start = 4 * row;
                perInstance.put(
                        letters.toUpperCase(Locale.ROOT) + (index + row),
                        values.stream()
                                .map(value -> Arrays.copyOfRange(value, start, Math.min(start + 4, value.length)))
                                .toList());
            }
        });
        return new Geometry(meshes, count, perInstance);
    }
}
