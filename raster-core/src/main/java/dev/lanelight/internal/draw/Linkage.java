package dev.lanelight.internal.draw;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.ir.Kind;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.ir.Program;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How the outputs of a vertex shader reach the rasterizer and a pixel shader. They are matched by semantic. */
final class Linkage {
    static final String PRIMITIVE_ID = "SV_PRIMITIVEID0";

    /** The vertex shader's outputs that a rasterized vertex holds: the position, the clip distances, and then the interpolants. */
    final int[] values;

    final int clipDistances;
    /** For each of {@link #values}, whether it is interpolated linearly on the screen. */
    final boolean[] onScreen;
    /** For each input of the pixel shader, its place among the values, or among the vertex shader's outputs if it is flat. It is -1 for a system value. */
    final int[] sources;

    Linkage(Program vertexShader, Program pixelShader) {
        List<Port> outputs = vertexShader.outputs();
        List<Port> inputs = pixelShader.inputs();
        if (Stream.of(vertexShader.inputs(), inputs)
                .flatMap(List::stream)
                .anyMatch(port -> port.semantic().isEmpty())) {
            throw new LanelightException("each input of '" + vertexShader.name() + "' and of '" + pixelShader.name()
                    + "' needs a semantic, such as POSITION or TEXCOORD0");
        }
        List<Integer> held =
                new ArrayList<>(IntStream.of(positionOf(vertexShader)).boxed().toList());
        IntStream.range(0, outputs.size())
                .filter(i -> outputs.get(i).semantic().startsWith("SV_CLIPDISTANCE"))
                .forEach(held::add);
        clipDistances = held.size() - 4;
        sources = new int[inputs.size()];
        onScreen = new boolean[held.size() + inputs.size()];
        for (int i = 0; i < sources.length; i++) {
            Port port = inputs.get(i);
            if (List.of(Port.POSITION, Port.FRONT_FACE, PRIMITIVE_ID).contains(port.semantic())) {
                sources[i] = -1;
                continue;
            }
            int output = IntStream.range(0, outputs.size())
                    .filter(k -> outputs.get(k).semantic().equals(port.semantic())
                            && outputs.get(k).component() == port.component()
                            && (outputs.get(k).kind() == Kind.FLOAT) == (port.kind() == Kind.FLOAT))
                    .findFirst()
                    .orElseThrow(() -> new LanelightException("'" + pixelShader.name() + "' reads " + port.semantic()
                            + "." + "xyzw".charAt(port.component()) + ", which '" + vertexShader.name()
                            + "' does not write with that type"));
            sources[i] = port.flat() ? output : held.size();
            if (!port.flat()) {
                onScreen[held.size()] = port.noPerspective();
                held.add(output);
            }
        }
        values = held.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns the places of the clip position among a vertex shader's outputs. Older shaders call it {@code POSITION}. */
    static int[] positionOf(Program vertexShader) {
        List<Port> outputs = vertexShader.outputs();
        return Stream.of(Port.POSITION, MeshData.POSITION)
                .map(semantic -> IntStream.range(0, outputs.size())
                        .filter(i -> outputs.get(i).semantic().equals(semantic)
                                && outputs.get(i).kind() == Kind.FLOAT)
                        .toArray())
                .filter(found -> found.length == 4)
                .findFirst()
                .orElseThrow(() -> new LanelightException(
                        "'" + vertexShader.name() + "' must write a float4 with the semantic SV_Position"));
    }
}
