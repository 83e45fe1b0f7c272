package dev.lanelight.internal.simd;

import dev.lanelight.internal.device.Draw;
import dev.lanelight.internal.device.DrawBindings;
import dev.lanelight.internal.ir.Port;
import dev.lanelight.internal.kernel.Span;
import dev.lanelight.internal.lanes.FixedFunctions;
import dev.lanelight.internal.lanes.LaneProgram;
import dev.lanelight.internal.lanes.Machine;
import dev.lanelight.internal.scene.mesh.MeshData;
import java.util.Arrays;
import java.util.List;

/** Runs a draw's vertex program on one thread, and stores the results as {@link VertexStore} describes. */
final class VertexStage {
    private final Machine machine;
    private final DrawBindings bindings = new DrawBindings();

    VertexStage(Machine machine) {
        this.machine = machine;
    }

    /** Shades a range of a draw's vertices. Those of its instances are numbered consecutively, and all of them form one run at {@code address}. */
    void shadeRange(LinkedFrame frame, int index, int first, int end, int[] store, int address) {
        Draw draw = frame.plan().draws().get(index);
        LaneProgram program = frame.surfaces()[index].vertex();
        List<Port> ports = load(frame, draw, program);
        for (int start = first; start < end; start += Span.LANES) {
            int count = Math.min(Span.LANES, end - start);
            for (int i = 0; i < program.inputCount(); i++) {
                if (program.input(i) >= 0) {
                    fetch(draw.mesh(), ports.get(i), start, count, program.input(i));
                }
            }
            run(count, store, address + start, (int) draw.vertexCount());
        }
    }

    /** Shades the listed vertices of a draw with one of its vertex programs, and stores them from {@code address} on. */
    void shadeListed(
            LinkedFrame frame, int index, LaneProgram program, VertexList list, int[] store, int address, int stride) {
        Draw draw = frame.plan().draws().get(index);
        List<Port> ports = load(frame, draw, program);
        for (int i = 0; i < program.inputCount(); i++) {
            Port port = ports.get(i);
            if (port.semantic().equals(Port.VERTEX_ID)) {
                machine.setInput(i, list.vertices, 0, list.size);
            } else if (port.semantic().equals(Port.INSTANCE_ID)) {
                machine.setInput(i, list.instances, 0, list.size);
            } else if (program.input(i) >= 0) {
                draw.mesh()
                        .read(
                                port.semantic(),
                                port.component(),
                                list.vertices,
                                list.size,
                                machine.slab(),
                                program.input(i));
            }
        }
        run(list.size, store, address, stride);
    }

    private List<Port> load(LinkedFrame frame, Draw draw, LaneProgram program) {
        machine.load(program, bindings.of(frame.plan(), draw).bind(FixedFunctions.VIEWPORT, frame.viewport()));
        return draw.surface().vertex.program().inputs();
    }

    private void run(int count, int[] store, int address, int stride) {
        machine.runAgain(count);
        for (int plane = 0; plane < machine.outputCount(); plane++) {
            machine.getOutput(plane, store, address + plane * stride, count);
        }
    }

    /**
     * Copies one component of a vertex attribute into a lane register. The vertices of instances are numbered
     * consecutively, so one span may hold several copies of a small mesh.
     */
    private void fetch(MeshData mesh, Port port, int first, int count, int offset) {
        int[] slab = machine.slab();
        float[] values = mesh.component(port.semantic(), port.component());
        for (int lane = 0, length; lane < count; lane += length) {
            int vertex = (first + lane) % mesh.vertexCount();
            int at = offset + lane;
            length = Math.min(count - lane, mesh.vertexCount() - vertex);
            if (values != null) {
                for (int i = 0; i < length; i++) {
                    slab[at + i] = Float.floatToRawIntBits(values[vertex + i]);
                }
            } else if (port.semantic().equals(Port.VERTEX_ID)) {
                for (int i = 0; i < length; i++) {
                    slab[at + i] = vertex + i;
                }
            } else {
                Arrays.fill(
                        slab,
                        at,
                        at + length,
                        port.semantic().equals(Port.INSTANCE_ID) ? (first + lane) / mesh.vertexCount() : 0);
            }
        }
    }
}
