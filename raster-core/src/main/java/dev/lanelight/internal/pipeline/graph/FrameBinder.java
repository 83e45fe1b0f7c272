package dev.lanelight.internal.pipeline.graph;

import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.Constants;
import dev.lanelight.internal.device.Device;
import dev.lanelight.internal.device.DrawBindings;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.TextureRead;
import dev.lanelight.internal.scene.SceneData;
import dev.lanelight.internal.shading.BuiltInTables;
import dev.lanelight.internal.shading.Layouts;
import java.util.HashSet;
import java.util.Set;

/** Fills the root bindings of a frame with constant buffers and with the lookup tables that its shaders read. */
public final class FrameBinder {
    /** The eye that is being drawn: 1 for the right one of a stereo pair, and otherwise 0. */
    public int eyeIndex;

    private final Device device;
    private final Bindings bindings;
    private final Set<String> tables = new HashSet<>();

    FrameBinder(Device device, Bindings bindings) {
        this.device = device;
        this.bindings = bindings;
    }

    /** Compiles a shader, and binds the built-in lookup tables that it reads. */
    public Program prepare(Shader shader) {
        Program program = shader.program(device.math());
        for (TextureRead read : program.textureReads()) {
            String name = read.texture().name();
            if (BuiltInTables.contains(name) && !tables.contains(name)) {
                bindings.bind(name, BuiltInTables.make(name, device.exact()));
                tables.add(name);
            }
        }
        return program;
    }

    /** Binds the camera and the time, and returns their constant buffer so that the caller can add to it. */
    public Constants bindView(View view, SceneData scene) {
        return bindView(view, scene, bindings);
    }

    /** Binds the camera and the time in some other bindings than the root. */
    public Constants bindView(View view, SceneData scene, Bindings where) {
        Constants constants = new Constants(Layouts.of("Common/View.hlsl", DrawBindings.VIEW));
        where.bind(DrawBindings.VIEW, constants.words());
        return view.describe(constants)
                .setInt("EyeIndex", eyeIndex)
                .set("GameTime", scene.clock().now())
                .set("PreviousGameTime", scene.clock().before());
    }

    /** Binds a new constant buffer that a shader file declares, and returns it to be filled. */
    public Constants bind(String file, String buffer) {
        return bind(file, buffer, 1);
    }

    /** Binds a new structured buffer with this many elements, and returns it to be filled. */
    public Constants bind(String file, String buffer, int elements) {
        Constants constants = new Constants(Layouts.of(file, buffer), elements);
        bindings.bind(buffer, constants.words());
        return constants;
    }
}
