package dev.lanelight.internal.scene;

import static java.util.Objects.requireNonNull;

import dev.lanelight.Background;
import dev.lanelight.Box;
import dev.lanelight.Environment;
import dev.lanelight.InstanceInfo;
import dev.lanelight.Light;
import dev.lanelight.Material;
import dev.lanelight.ObjectInfo;
import dev.lanelight.Scene;
import dev.lanelight.Selection;
import dev.lanelight.Shading;
import dev.lanelight.ToneMap;
import dev.lanelight.internal.scene.environment.Sky;
import dev.lanelight.internal.scene.material.MaterialData;
import dev.lanelight.internal.scene.settings.Look;
import dev.lanelight.internal.scene.settings.Settings;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.joml.Matrix4dc;
import org.joml.Vector3dc;

/** Implements the methods of the public {@link Scene} interface in terms of the data behind it. */
public sealed interface SceneFacade extends Scene permits SceneData {
    SceneData data();

    @Override
    default List<String> animations() {
        return SceneAnimator.animations(data());
    }

    @Override
    default Scene at(String animation, double seconds, double secondsPerFrame) {
        return SceneAnimator.pose(data(), requireNonNull(animation, "animation"), seconds, secondsPerFrame);
    }

    @Override
    default Scene atTime(double seconds, double secondsPerFrame) {
        return data().at(SceneAnimator.clock(seconds, secondsPerFrame));
    }

    @Override
    default Scene withSetting(String name, Object value) {
        requireNonNull(value, "value");
        return data().with(
                        data().settings().withNamedErrors(Settings.named(requireNonNull(name, "name")), name, value));
    }

    @Override
    default Scene withEnvironment(Environment environment) {
        return data().with(data().settings().withSky((Sky) requireNonNull(environment, "environment")));
    }

    @Override
    default Scene withBackground(Background background) {
        return data().with(Settings.BACKGROUND, requireNonNull(background, "background"));
    }

    @Override
    default Scene withExposure(double stops) {
        return data().with(Settings.EXPOSURE, stops);
    }

    @Override
    default Scene withToneMap(ToneMap toneMap) {
        return data().with(Settings.TONE_MAP, requireNonNull(toneMap, "toneMap"));
    }

    @Override
    default Scene withTextureAnisotropy(int probes) {
        return data().with(Settings.TEXTURE_ANISOTROPY, probes);
    }

    @Override
    default Scene withEnvironmentRotation(double degrees) {
        return data().with(Settings.ENVIRONMENT_ROTATION, degrees);
    }

    @Override
    default Scene withEnvironmentTimes(double factor) {
        return data().with(data().settings().withSkyTimes(factor));
    }

    @Override
    default Scene withShadows(boolean on) {
        return data().with(Settings.SHADOWS, on);
    }

    @Override
    default Scene withGround(boolean on) {
        return data().with(Settings.GROUND, on);
    }

    @Override
    default Scene withAmbientOcclusion(boolean on) {
        return data().with(Settings.AMBIENT_OCCLUSION, on);
    }

    @Override
    default Scene withScreenReflections(boolean on) {
        return data().with(Settings.SCREEN_REFLECTIONS, on);
    }

    @Override
    default Scene withBloom(double share) {
        return data().with(Settings.BLOOM, share);
    }

    @Override
    default Scene withMotionBlur(double shutter) {
        return data().with(Settings.MOTION_BLUR, shutter);
    }

    @Override
    default Scene withAutoExposure(boolean on) {
        return data().with(Settings.AUTO_EXPOSURE, on);
    }

    @Override
    default Scene withShading(Shading shading) {
        return data().with(Settings.SHADING, requireNonNull(shading, "shading"));
    }

    @Override
    default Scene withEnvironmentShadows(boolean on) {
        return data().with(Settings.ENVIRONMENT_SHADOWS, on);
    }

    @Override
    default Scene withSamples(int count) {
        return data().with(Settings.SAMPLES, count);
    }

    @Override
    default Scene withDepthOfField(double aperture, double focus) {
        return data().with(Settings.APERTURE, aperture).with(Settings.FOCUS, focus);
    }

    @Override
    default List<ObjectInfo> listObjects() {
        return SceneEditor.list(data());
    }

    @Override
    default List<Light> listLights() {
        return List.copyOf(data().lights());
    }

    @Override
    default Optional<Box> boundingBox() {
        return SceneEditor.box(data().bounds());
    }

    @Override
    default Scene withTransform(int id, Matrix4dc transform) {
        return SceneEditor.place(data(), id, requireNonNull(transform, "transform"));
    }

    @Override
    default Scene withMoved(String name, Matrix4dc motion) {
        return SceneEditor.move(data(), requireNonNull(name, "name"), requireNonNull(motion, "motion"));
    }

    @Override
    default Scene atRest() {
        return SceneEditor.rest(data());
    }

    @Override
    default Scene withMaterial(int id, Material material) {
        return withMaterial(Selection.object(id), material);
    }

    @Override
    default Scene withLight(int index, Light light) {
        return SceneEditor.relight(data(), index, requireNonNull(light, "light"));
    }

    @Override
    default List<InstanceInfo> listInstances() {
        return SceneEditor.listInstances(data());
    }

    @Override
    default Optional<Box> boundingBox(Selection part) {
        return SceneEditor.box(select(part).bounds());
    }

    @Override
    default Scene withAdded(String name, Scene model) {
        return SceneAssembly.add(data(), requireNonNull(name, "name"), (SceneData) requireNonNull(model, "model"));
    }

    @Override
    default Scene without(Selection part) {
        return SceneAssembly.remove(select(part));
    }

    @Override
    default Scene withVisible(Selection part, boolean visible) {
        return select(part)
                .change(object -> object.posed(
                        object.now().withVisible(visible), object.before().withVisible(visible)));
    }

    @Override
    default Scene withTransform(Selection part, Matrix4dc transform) {
        return ScenePlacement.place(select(part), requireNonNull(transform, "transform"));
    }

    @Override
    default Scene withMoved(Selection part, Matrix4dc motion) {
        return ScenePlacement.move(select(part), requireNonNull(motion, "motion"));
    }

    @Override
    default Scene withTurned(Selection part, Vector3dc axis, double degrees) {
        return ScenePlacement.turn(select(part), requireNonNull(axis, "axis"), degrees);
    }

    @Override
    default Scene withFitted(Selection part, double size) {
        return ScenePlacement.fit(select(part), size);
    }

    @Override
    default Scene withOnFloor(Selection part, double height) {
        return ScenePlacement.rest(select(part), height);
    }

    @Override
    default Scene withMaterial(Selection part, Material material) {
        return SceneEditor.repaint(select(part), (MaterialData) requireNonNull(material, "material"));
    }

    @Override
    default Scene withMaterial(Selection part, String name, UnaryOperator<Material> change) {
        return SceneEditor.repaint(select(part), requireNonNull(name, "name"), requireNonNull(change, "change"));
    }

    @Override
    default Scene withoutLight(int index) {
        return SceneEditor.removeLight(data(), index);
    }

    private ScenePart select(Selection part) {
        return ScenePart.of(data(), requireNonNull(part, "part"));
    }

    @Override
    default Scene withPhotoLook() {
        return data().with(Look.PHOTO::applyTo);
    }

    @Override
    default Scene withTechnicalLook() {
        return data().with(Look.TECHNICAL::applyTo);
    }
}
