package dev.lanelight.internal.fbx;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.joml.Vector3dc;

/** A file's nodes in depth-first order, which can be posed. It keeps none of the file's other data. */
final class NodeTree {
    /** The values of a node's {@code InheritType}, which says how its parent's scale acts on it. */
    private enum Inheritance {
        /** The parent's scale acts along the child's own axes, so that it causes no shear. */
        ALONG_OWN_AXES,
        WHOLE,
        /** The parent's own scale moves the child and does not stretch it, as Maya's joints do. */
        WITHOUT_PARENTS_SCALE
    }

    /** A node can be seen if it is allowed by its layer and its level of detail, and its own animatable visibility is not 0. */
    private record Node(
            Object token,
            int parent,
            NodeTransform transform,
            Inheritance inheritance,
            boolean isAllowed,
            double visibility,
            boolean inheritsVisibility) {}

    /** A node in one pose, with the parts of its transform that its children inherit from. */
    record Posed(Matrix4dc world, Matrix4dc unscaled, Vector3dc scale, Vector3dc scaleForChildren, boolean isVisible) {}

    private static final String VISIBILITY = "Visibility";

    private final Matrix4dc root;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Object, Integer> indices = new HashMap<>();

    /** Reads the tree, and adds each node's object to {@code found}. */
    NodeTree(FbxDocument document, boolean keepsAxes, List<FbxObject> found) {
        record Pending(FbxObject node, int parent, boolean isAllowed) {}
        root = NodeTransform.ofRoot(document.settings, keepsAxes);
        Deque<Pending> pending = new ArrayDeque<>();
        document.root.inputs("Model").forEach(node -> pending.add(new Pending(node, -1, true)));
        while (!pending.isEmpty()) {
            Pending next = pending.pop();
            FbxObject node = next.node();
            if (indices.putIfAbsent(node.token, nodes.size()) != null) {
                continue;
            }
            found.add(node);
            boolean isOnHiddenLayer = node.outputs.stream()
                    .anyMatch(link -> link.object().subclass().equals("DisplayLayer")
                            && link.object().number("Show", 1) == 0);
            nodes.add(new Node(
                    node.token,
                    next.parent(),
                    new NodeTransform(node),
                    Inheritance.values()[Math.clamp((long) node.number("InheritType", 1), 0, 2)],
                    next.isAllowed() && !isOnHiddenLayer && node.number("Show", 1) != 0,
                    node.number(VISIBILITY, 1),
                    node.number("Visibility Inheritance", 1) != 0));
            // The first child of a group of levels of detail is the finest.
            List<FbxObject> children = node.inputs("Model");
            for (int i = children.size() - 1; i >= 0; i--) {
                pending.push(new Pending(
                        children.get(i),
                        nodes.size() - 1,
                        next.isAllowed() && (i == 0 || !node.subclass().equals("LodGroup"))));
            }
        }
    }

    /** Returns a node's index, or -1 if it is not in the scene. */
    int indexOf(FbxObject node) {
        return indices.getOrDefault(node.token, -1);
    }

    Matrix4dc geometric(int index) {
        return nodes.get(index).transform().geometric;
    }

    /** Returns the nodes that some animation moves, shows or hides, or with {@code onlyVisibility} only the last two, by themselves or with an ancestor. */
    BitSet changedBy(Collection<Take> takes, boolean onlyVisibility) {
        BitSet changed = new BitSet();
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            changed.set(
                    i,
                    (node.parent() >= 0 && changed.get(node.parent()))
                            || takes.stream()
                                    .anyMatch(take -> take.changes(node.token(), VISIBILITY)
                                            || (!onlyVisibility && take.moves(node.token()))));
        }
        return changed;
    }

    List<Posed> pose(Take take, double seconds) {
        List<Posed> posed = new ArrayList<>();
        Posed top = new Posed(root, root, new Vector3d(1), new Vector3d(1), true);
        for (Node node : nodes) {
            posed.add(pose(node, node.parent() < 0 ? top : posed.get(node.parent()), take, seconds));
        }
        return posed;
    }

    private static Posed pose(Node node, Posed parent, Take take, double seconds) {
        NodeTransform own = node.transform();
        Vector3d degrees = take.vector(node.token(), NodeTransform.ROTATION, own.degrees, seconds);
        Vector3d scale = take.vector(node.token(), NodeTransform.SCALING, own.scale, seconds);
        Matrix4dc local = take.moves(node.token())
                ? own.with(
                        take.vector(node.token(), NodeTransform.TRANSLATION, own.translation, seconds), degrees, scale)
                : own.atRest;
        Matrix4d unscaled = own.with(own.translation, degrees, new Vector3d(1))
                .setTranslation(local.getTranslation(new Vector3d()));
        boolean isVisible = node.isAllowed()
                && take.number(node.token(), VISIBILITY, 0, node.visibility(), seconds) != 0
                && (parent.isVisible() || !node.inheritsVisibility());
        Matrix4d whole = new Matrix4d(parent.world()).mul(local);
        if (node.inheritance() == Inheritance.WHOLE) {
            return new Posed(whole, new Matrix4d(parent.world()).mul(unscaled), scale, new Vector3d(1), isVisible);
        }
        Vector3dc inherited =
                node.inheritance() == Inheritance.ALONG_OWN_AXES ? parent.scale() : parent.scaleForChildren();
        unscaled.setTranslation(local.getTranslation(new Vector3d()).mul(parent.scale()))
                .mulLocal(parent.unscaled());
        // An even scale acts alike along any axes, and the plain product has the roundings that stored pictures were
        // made with.
        boolean isAlike =
                inherited.equals(parent.scale()) && inherited.x() == inherited.y() && inherited.y() == inherited.z();
        scale.mul(inherited);
        return new Posed(isAlike ? whole : new Matrix4d(unscaled).scale(scale), unscaled, scale, inherited, isVisible);
    }
}
