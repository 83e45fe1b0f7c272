package dev.lanelight.internal.assimp;

import dev.lanelight.LanelightException;
import dev.lanelight.internal.load.LegacyLights;
import dev.lanelight.internal.load.SceneContent;
import dev.lanelight.internal.scene.camera.Lens;
import dev.lanelight.internal.scene.camera.Viewpoint;
import dev.lanelight.internal.scene.light.LightData;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.w3c.dom.Element;

/** Reads the lights and cameras of a COLLADA file, as they stand before any animation. Each points along its node's -Z. */
final class ColladaStage {
    private final Element root;
    private final SceneContent content;
    private final Matrix4dc toWorld;
    private final Consumer<String> warn;

    private ColladaStage(Element root, SceneContent content, Matrix4dc toWorld, Consumer<String> warn) {
        this.root = root;
        this.content = content;
        this.toWorld = toWorld;
        this.warn = warn;
    }

    /** {@code toWorld} applies the file's unit and its up axis. */
    static void add(Element root, SceneContent content, Matrix4dc toWorld, Consumer<String> warn) {
        ColladaStage stage = new ColladaStage(root, content, toWorld, warn);
        Element scene = Xml.first(root, "instance_visual_scene")
                .map(instance -> Xml.byReference(root, "visual_scene").get(instance.getAttribute("url")))
                .orElse(null);
        if (scene != null) {
            stage.forEach(scene, "light", stage::addLight);
            stage.forEach(scene, "camera", stage::addCamera);
        }
    }

    private void forEach(Element scene, String kind, BiConsumer<Element, Element> add) {
        Map<String, Element> library = Xml.byReference(root, kind);
        for (Element instance : Xml.all(scene, "instance_" + kind)) {
            Element source = library.get(instance.getAttribute("url"));
            if (source != null) {
                add.accept(source, (Element) instance.getParentNode());
            }
        }
        if (Xml.all(root, "instance_" + kind).size()
                > Xml.all(scene, "instance_" + kind).size()) {
            warn.accept("a " + kind + " outside the scene's own nodes is not used");
        }
    }

    private Matrix4d transform(Element node) {
        Matrix4d matrix = node.getParentNode() instanceof Element parent
                        && parent.getTagName().equals("node")
                ? transform(parent)
                : new Matrix4d(toWorld);
        for (Element step : Xml.children(node)) {
            double[] n = step.getTagName().matches("matrix|translate|rotate|scale|lookat")
                    ? Arrays.copyOf(Xml.numbers(step), 16)
                    : new double[0];
            switch (step.getTagName()) {
                case "matrix" -> matrix.mul(new Matrix4d().set(n).transpose());
                case "translate" -> matrix.translate(n[0], n[1], n[2]);
                case "scale" -> matrix.scale(n[0], n[1], n[2]);
                case "rotate" -> {
                    double half = Math.toRadians(n[3]) / 2;
                    Vector3d axis = new Vector3d(n).normalize(StrictMath.sin(half));
                    matrix.rotate(
                            axis.isFinite()
                                    ? new Quaterniond(axis.x, axis.y, axis.z, StrictMath.cos(half))
                                    : new Quaterniond());
                }
                case "lookat" ->
                    matrix.mul(new Matrix4d()
                            .lookAt(n[0], n[1], n[2], n[3], n[4], n[5], n[6], n[7], n[8])
                            .invert());
                default -> {}
            }
        }
        return matrix;
    }

    private static String name(Element node) {
        return node.getAttribute(node.hasAttribute("name") ? "name" : "id");
    }

    private void addLight(Element light, Element node) {
        Element kind = Xml.first(light, "technique_common")
                .flatMap(common -> Xml.children(common).stream().findFirst())
                .orElse(light);
        Matrix4d transform = transform(node);
        Vector3d color = new Vector3d(
                        Arrays.copyOf(Xml.numbers(Xml.text(kind, "color")).toArray(), 3))
                .absolute()
                .mul(Math.abs(Xml.number(light, "intensity", 1)));
        if (!kind.getTagName().matches("point|spot|directional")
                || !transform.isFinite()
                || !color.isFinite()
                || transform.determinant3x3() == 0) {
            warn.accept("the light '" + name(node) + "' is not used; only point, spot and directional lights are");
            return;
        }
        LightData.Type type = LightData.Type.valueOf(kind.getTagName().toUpperCase(Locale.ROOT));
        double metres = LegacyLights.distanceTo(content.objects, transform.getTranslation(new Vector3d()));
        double units = metres / toWorld.getScale(new Vector3d()).x;
        double attenuation = Xml.number(kind, "constant_attenuation", 1)
                + units
                        * (Xml.number(kind, "linear_attenuation", 0)
                                + units * Xml.number(kind, "quadratic_attenuation", 0));
        // Since version 2.8, Blender writes its lamps' watts into their colours.
        boolean isWatts = Xml.text(root, "authoring_tool").matches("Blender (2\\.[89]|[3-9]).*");
        if (type != LightData.Type.DIRECTIONAL && !isWatts) {
            warn.accept(LegacyLights.approximated(name(node)));
        }
        double intensity = isWatts
                ? LegacyLights.perWatt(type)
                : LegacyLights.intensity(type, metres, attenuation > 0 ? attenuation : 1);
        double cone = Xml.number(kind, "falloff_angle", 180);
        content.lights.add(
                LegacyLights.light(name(node), type, new Vector3d(0, 0, -1), color.mul(intensity), 0.85 * cone, cone)
                        .under(transform));
    }

    private void addCamera(Element camera, Element node) {
        boolean isOrthographic = Xml.first(camera, "orthographic").isPresent();
        double unit = toWorld.getScale(new Vector3d()).x;
        double halfWidth = isOrthographic
                ? Xml.number(camera, "xmag", 0) * unit
                : StrictMath.tan(Math.toRadians(Xml.number(camera, "xfov", 0)) / 2);
        double halfHeight = isOrthographic
                ? Xml.number(camera, "ymag", 0) * unit
                : StrictMath.tan(Math.toRadians(Xml.number(camera, "yfov", 0)) / 2);
        double aspect = halfWidth > 0 && halfHeight > 0
                ? halfWidth / halfHeight
                : Math.max(Xml.number(camera, "aspect_ratio", 0), 0);
        double half = halfHeight > 0 ? halfHeight : halfWidth / (aspect > 0 ? aspect : 1);
        Matrix4d transform = transform(node);
        try {
            Lens lens = isOrthographic
                    ? Lens.orthographic(2 * half)
                    : Lens.perspective(2 * Math.toDegrees(StrictMath.atan(half)));
            content.addCamera(
                    name(node),
                    Viewpoint.along(
                            transform.getTranslation(new Vector3d()),
                            transform.transformDirection(new Vector3d(0, 0, -1)),
                            transform.transformDirection(new Vector3d(0, 1, 0)),
                            lens.withAspect(aspect)));
        } catch (LanelightException e) {
            warn.accept("the camera '" + name(node) + "' is not used: " + e.getMessage());
        }
    }
}
