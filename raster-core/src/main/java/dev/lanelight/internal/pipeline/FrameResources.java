package dev.lanelight.internal.pipeline;

import dev.lanelight.internal.frame.Bindings;
import dev.lanelight.internal.frame.Device;
import dev.lanelight.internal.frame.Shader;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.TextureRead;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.texture.Sampler;
import dev.lanelight.internal.texture.TexelFormat;
import dev.lanelight.internal.texture.Texture;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the steps of a frame share on one device, and what carries over from the frame before. */
final class FrameResources {
    final Device device;

    /** The root of all others. */
    final Bindings bindings = new Bindings().bind("TableSampler", Sampler.CLAMP);

    private final FactoryData factories = new FactoryData();
    private final Set<String> tables = new HashSet<>();
    private final Recent<List<Object>, Texture> textures = new Recent<>();
    private final Recent<Surfaces.Setup, Surfaces> surfaces = new Recent<>();
    private final Recent<Surfaces.Setup, DrawList> drawLists = new Recent<>();

    FrameResources(Device device) {
        this.device = device;
    }

    void startFrame() {
        device.startFrame();
        List.of(textures, surfaces, drawLists).forEach(Recent::startFrame);
    }

    /** Compiles a shader, and makes the tables that it reads. */
    Program prepare(Shader shader) {
        Program program = shader.program(device.math());
        for (TextureRead read : program.textureReads()) {
            String name = read.texture().name();
            if (BuiltInTables.contains(name) && tables.add(name)) {
                bindings.bind(name, BuiltInTables.make(name, device.exact()));
            }
        }
        return program;
    }

    /** A texture to render into. It holds whatever was last put there. */
    Texture texture(String name, TexelFormat format, int width, int height) {
        return textures.get(List.of(name, format, width, height), () -> Texture.plain(format, width, height));
    }

    DrawList draws(SceneData scene, Surfaces.Setup setup) {
        Surfaces shared = surfaces.get(setup, () -> new Surfaces(setup, this));
        return drawLists.get(
                setup,
                list -> list.isFor(scene),
                () -> new DrawList(scene.objects(), scene.fixtures().decals(), shared, factories, device.math()));
    }
}
