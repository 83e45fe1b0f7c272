package dev.lanelight.internal.standalone;

import dev.lanelight.Aov;
import dev.lanelight.LanelightException;
import dev.lanelight.internal.device.Bindings;
import dev.lanelight.internal.device.FramePlan;
import dev.lanelight.internal.device.LightVolumes;
import dev.lanelight.internal.device.Region;
import dev.lanelight.internal.device.Shader;
import dev.lanelight.internal.device.Target;
import dev.lanelight.internal.device.View;
import dev.lanelight.internal.hlsl.ShaderFile;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Op;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.ir.ProgramEditor;
import dev.lanelight.internal.ir.Register;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.mesh.Bounds;
import dev.lanelight.internal.shading.FullScreenDraw;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.joml.Vector3d;

/** A user's pixel shader, which is drawn over a whole picture. One of its outputs becomes the colour, with no tone curve or encoding. */
public final class PixelShader {
    private static final Set<String> GIVEN_INPUTS = Set.of(Port.POSITION, Port.FRONT_FACE, "TEXCOORD0", "COLOR0");

    public final Shader shader;

    /**
     * {@code semantic} names the output to show, such as {@code SV_TARGET0} or {@code SV_DEPTH}. An output whose
     * semantic starts with this text also matches.
     */
    public PixelShader(ShaderFile file, String entry, String semantic) {
        shader = new Shader(file, entry, program -> showing(program, semantic));
    }

    /** Returns the semantics of the inputs that nothing feeds, which are zero. */
    public List<String> missingInputs() {
        return shader.program().inputs().stream()
                .map(Port::semantic)
                .filter(semantic -> !GIVEN_INPUTS.contains(semantic))
                .distinct()
                .toList();
    }

    /** Sends one output to both the 8-bit and the float target. A scalar is grey, and a missing alpha is 1. */
    private static Program showing(Program program, String semantic) {
        if (program.inputs().stream().anyMatch(port -> port.semantic().isEmpty())) {
            throw new LanelightException(
                    "each input of '" + program.name() + "' needs a semantic, such as SV_Position or TEXCOORD0");
        }
        List<Port> shown = program.outputs().stream()
                .filter(port -> port.semantic().startsWith(semantic)
                        || (port.semantic().isEmpty() && semantic.equals("SV_TARGET0")))
                .limit(4)
                .toList();
        if (shown.isEmpty()) {
            throw new LanelightException("'" + program.name() + "' has no output " + semantic);
        }
        ProgramEditor editor = new ProgramEditor(program, program.body());
        List<Port> outputs = new ArrayList<>();
        for (int channel = 0; channel < 4; channel++) {
            int source = shown.size() == 1 && channel < 3 ? 0 : channel;
            Register value = source < shown.size()
                    ? asFloat(shown.get(source).register(), editor)
                    : editor.constant(Kind.FLOAT, Float.floatToIntBits(channel == 3 ? 1 : 0));
            outputs.add(new Port("SV_TARGET0", channel, value, false, false));
            outputs.add(new Port("SV_TARGET1", channel, value, false, false));
        }
        outputs.sort(Comparator.comparing(Port::semantic));
        return editor.withOutputs(outputs);
    }

    private static Register asFloat(Register value, ProgramEditor editor) {
        return switch (value.kind()) {
            case FLOAT -> value;
            case INT -> editor.append(Op.TO_FLOAT, value);
            case BOOL ->
                editor.append(
                        Op.SELECT,
                        value,
                        editor.constant(Kind.FLOAT, Float.floatToIntBits(1)),
                        editor.constant(Kind.FLOAT, 0));
        };
    }

    /** Returns the plan that draws a region of a picture. */
    public FramePlan plan(Bindings bindings, int width, int height, Region region) {
        View view = new View(
                Viewpoint.lookingAt(new Vector3d(0, 0, 1), new Vector3d(), Lens.DEFAULT), Bounds.EMPTY, width, height);
        return new FramePlan(
                view,
                region,
                List.of(FullScreenDraw.of(shader, bindings)),
                List.of(Target.display(Aov.COLOR), Target.linear(Aov.COLOR)),
                List.of(),
                bindings,
                LightVolumes.none(view));
    }
}
