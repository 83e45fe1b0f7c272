package dev.lanelight.internal.fbx;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** One of a file's animations: the curves of the properties that it changes. Its time starts at 0. */
final class Take {
    static final Take STILL = new Take();

    private static final double TICKS_PER_SECOND = 46_186_158_000.0;

    /** A component of an object's property. The object is known by a token, so that an animation keeps none of the file alive. */
    private record Target(Object object, String property, int component) {}

    private final Map<Target, Curve> curves = new HashMap<>();
    private double start;
    private double end;

    private Take() {}

    Take(FbxObject stack, Consumer<String> warn) {
        for (FbxObject layer : stack.inputs("AnimationLayer")) {
            int before = curves.size();
            layer.inputs("AnimationCurveNode").forEach(node -> add(node, before > 0, warn));
        }
        boolean hasSpan = stack.number("LocalStop", 0) != 0 || stack.number("LocalStart", 0) != 0;
        start = hasSpan
                ? stack.number("LocalStart", 0) / TICKS_PER_SECOND
                : curves.values().stream()
                        .mapToDouble(curve -> curve.times[0])
                        .min()
                        .orElse(0);
        end = hasSpan
                ? stack.number("LocalStop", 0) / TICKS_PER_SECOND
                : curves.values().stream()
                        .mapToDouble(curve -> curve.times[curve.times.length - 1])
                        .max()
                        .orElse(0);
    }

    private void add(FbxObject node, boolean isUpperLayer, Consumer<String> warn) {
        for (FbxObject.Link input : node.inputs) {
            Curve curve =
                    input.object().is("AnimationCurve") ? new Curve(input.object().record, TICKS_PER_SECOND) : null;
            if (curve == null || curve.times.length == 0) {
                continue;
            }
            int component = Math.max(List.of("d|X", "d|Y", "d|Z").indexOf(input.property()), 0);
            for (FbxObject.Link output : node.outputs) {
                if (output.object().is("Material") || output.object().is("Texture")) {
                    warn.accept("the animation of materials is not played");
                } else if (!output.property().isEmpty()
                        && curves.putIfAbsent(new Target(output.object().token, output.property(), component), curve)
                                != null
                        && isUpperLayer) {
                    warn.accept("animation layers are not blended, so only the lowest that moves a thing is played");
                }
            }
        }
    }

    boolean isEmpty() {
        return curves.isEmpty();
    }

    double seconds() {
        return end - start;
    }

    boolean changes(Object token, String property) {
        return IntStream.range(0, 3).anyMatch(component -> curves.containsKey(new Target(token, property, component)));
    }

    /** Returns whether this changes a node's own translation, rotation or scale. */
    boolean moves(Object token) {
        return Stream.of(NodeTransform.TRANSLATION, NodeTransform.ROTATION, NodeTransform.SCALING)
                .anyMatch(property -> changes(token, property));
    }

    double number(Object token, String property, int component, double rest, double seconds) {
        Curve curve = curves.get(new Target(token, property, component));
        return curve == null ? rest : curve.at(start + seconds);
    }

    Vector3d vector(Object token, String property, Vector3dc rest, double seconds) {
        return new Vector3d(IntStream.range(0, 3)
                .mapToDouble(axis -> number(token, property, axis, rest.get(axis), seconds))
                .toArray());
    }
}
