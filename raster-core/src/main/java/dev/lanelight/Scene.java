package dev.lanelight;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.joml.Matrix4dc;
import org.joml.Vector3dc;

/**
 * Everything that can be rendered: objects, lights, cameras, and settings such as the environment and the exposure.
 * {@code Scenes} reads a scene from a file, and {@code SceneBuilder} makes one in code.
 *
 * <p>Scenes are immutable and can be shared between threads. Each {@code with} method returns a copy that shares the
 * meshes and textures, and so is cheap. A scene file may set other values than the defaults given here. Applications
 * must not implement this interface.
 */
public interface Scene {
    /**
     * Returns the cameras that the file defines.
     *
     * @return the cameras by name, in the file's order
     */
    Map<String, Camera> cameras();

    /**
     * Returns what could not be loaded as the file meant it.
     *
     * @return one line for each problem, fit to show to a user
     */
    List<String> warnings();

    /**
     * Returns the animations that {@link #at} can pose.
     *
     * @return their names; an unnamed animation goes by its number
     */
    List<String> animations();

    /**
     * Poses an animation. Cameras and lights that are attached to it move too, and materials see the same time.
     *
     * @param animation one of {@link #animations}
     * @param seconds the time; before the animation's start or after its end, the first or last pose is held
     * @param secondsPerFrame the time since the previous frame, from which {@link Aov#VELOCITY} is computed
     * @return the posed scene
     * @throws LanelightException if there is no such animation, or a time is not finite
     */
    Scene at(String animation, double seconds, double secondsPerFrame);

    /**
     * Sets the time that materials see, without posing an animation. The default is 0.
     *
     * @param seconds the time
     * @param secondsPerFrame the time since the previous frame, from which {@link Aov#VELOCITY} is computed
     * @return the changed scene
     * @throws LanelightException if a time is not finite
     */
    Scene atTime(double seconds, double secondsPerFrame);

    /**
     * Changes any of the scene-wide settings that {@code docs/settings.md} lists. The commonest also have typed methods here.
     *
     * {@snippet :
     * Scene misty = scene.withSetting("fog.density", 0.05).withSetting("fog.color", "#c0d0e0");
     * }
     *
     * @param name the setting's key in a scene file. Dots lead to a member of an object, and setting one switches its
     *     parent on
     * @param value a boolean, a number or a string as in a scene file; a list, an array or a JOML vector of three numbers;
     *     an enum constant; a {@link Background}; or an {@link Environment}
     * @return the changed scene
     * @throws LanelightException if there is no such setting, or it cannot have the value
     */
    default Scene withSetting(String name, Object value) {
        throw foreign();
    }

    /**
     * Replaces the image-based lighting.
     *
     * @param environment the new environment
     * @return the changed scene
     */
    Scene withEnvironment(Environment environment);

    /**
     * Sets the environment's rotation about the Y axis. The default is 0.
     *
     * @param degrees the angle, anticlockwise as seen from above
     * @return the changed scene
     * @throws LanelightException if the angle is not finite
     */
    Scene withEnvironmentRotation(double degrees);

    /**
     * Multiplies the environment's present brightness.
     *
     * @param factor the factor, which is at least 0
     * @return the changed scene
     * @throws LanelightException if the factor is negative or not finite
     */
    Scene withEnvironmentTimes(double factor);

    /**
     * Makes every light cast shadows, or none. By default each light decides for itself.
     *
     * @param on whether lights cast shadows
     * @return the changed scene
     */
    Scene withShadows(boolean on);

    /**
     * Adds a shadow catcher: an invisible floor under the scene that shows only the shadows of its lights and its
     * environment. It is off by default.
     *
     * @param on whether to add the floor
     * @return the changed scene
     */
    Scene withGround(boolean on);

    /**
     * Switches screen-space ambient occlusion, which darkens the creases that the camera can see. It is off by default.
     *
     * @param on whether to use it
     * @return the changed scene
     */
    Scene withAmbientOcclusion(boolean on);

    /**
     * Switches screen-space reflections, which let glossy surfaces mirror what the camera can see. They are off by
     * default.
     *
     * @param on whether to use them
     * @return the changed scene
     */
    Scene withScreenReflections(boolean on);

    /**
     * Changes what shows where there is no surface. The lighting stays as it is.
     *
     * @param background the new background
     * @return the changed scene
     */
    Scene withBackground(Background background);

    /**
     * Sets the exposure. At the default of 0 stops, a luminance of 1 cd/m² enters the tone curve as 1.
     *
     * @param stops the exposure; each stop doubles the brightness
     * @return the changed scene
     * @throws LanelightException if the exposure is outside -64 to 64
     */
    Scene withExposure(double stops);

    /**
     * Switches automatic exposure, which brings the image's average brightness to mid grey. The stops of
     * {@link #withExposure} are added to its result. It is off by default.
     *
     * @param on whether to use it
     * @return the changed scene
     */
    Scene withAutoExposure(boolean on);

    /**
     * Sets the strength of bloom, the glow that a lens spreads around bright light. The default is 0.
     *
     * @param share the fraction of all light that is spread out, from 0 to 1
     * @return the changed scene
     * @throws LanelightException if the fraction is out of range
     */
    Scene withBloom(double share);

    /**
     * Sets the strength of motion blur. The default is 0.
     *
     * @param shutter the fraction of the time between frames for which the shutter is open, from 0 to 1
     * @return the changed scene
     * @throws LanelightException if the fraction is out of range
     */
    Scene withMotionBlur(double shutter);

    /**
     * Chooses the curve that turns exposed linear light into 8-bit pixels. The default is {@link ToneMap#FILMIC}.
     *
     * @param toneMap the curve
     * @return the changed scene
     */
    Scene withToneMap(ToneMap toneMap);

    /**
     * Sets anisotropic filtering, which keeps textures sharp at grazing angles.
     *
     * @param probes the most samples that one texture read may take, from 1 (the default, which is trilinear) to 16
     * @return the changed scene
     * @throws LanelightException if the number is out of range
     */
    Scene withTextureAnisotropy(int probes);

    /**
     * Chooses the rules by which surfaces reflect light. The default is {@link Shading#CLASSIC}.
     *
     * @param shading the rules
     * @return the changed scene
     */
    default Scene withShading(Shading shading) {
        throw foreign();
    }

    /**
     * Lets the environment cast shadows on the objects, sharp from a sun and soft from a sky. It is off by default.
     *
     * @param on whether it casts them
     * @return the changed scene
     */
    default Scene withEnvironmentShadows(boolean on) {
        throw foreign();
    }

    /**
     * Sets how many pictures are averaged into one. More than one smooths edges in place of the antialiasing mode, softens the shadows of lights that have a size, and lets glass cast tinted shadows. The default is 1, or 64 with depth of field.
     *
     * @param count the number of pictures, from 1 to 4,096
     * @return the changed scene
     * @throws LanelightException if the number is out of range
     */
    default Scene withSamples(int count) {
        throw foreign();
    }

    /**
     * Sets the depth of field of perspective cameras. By default everything is sharp.
     *
     * @param aperture the diameter of the lens in metres, or 0 for a pinhole
     * @param focus the distance along the view at which things are sharp, in metres, or 0 for the middle of the scene
     * @return the changed scene
     * @throws LanelightException if a length is negative or not finite
     */
    default Scene withDepthOfField(double aperture, double focus) {
        throw foreign();
    }

    /**
     * Sets up a product shot: physical shading, environment shadows, a ground, a neutral tone curve, dithering and 6 samples. The default studio and background give way to a studio with more contrast and a pale backdrop. Later changes override these.
     *
     * @return the changed scene
     */
    default Scene withPhotoLook() {
        throw foreign();
    }

    /**
     * Sets up a technical preview: edges, ambient occlusion, lights that follow the camera, and a neutral material where the file has
     * none. The default studio and background give way to even light and a white page. Later changes override these.
     *
     * @return the changed scene
     */
    default Scene withTechnicalLook() {
        throw foreign();
    }

    /**
     * Lists the objects.
     *
     * @return the objects in the order of their ids
     */
    default List<ObjectInfo> listObjects() {
        throw foreign();
    }

    /**
     * Lists the lights, not counting the environment.
     *
     * @return the lights, in the order in which {@link #withLight} counts them
     */
    default List<Light> listLights() {
        throw foreign();
    }

    /**
     * Returns the box around all objects.
     *
     * @return the box, or nothing if there is nothing to draw
     */
    default Optional<Box> boundingBox() {
        throw foreign();
    }

    /**
     * Places one object. Its present place becomes that of the previous frame, so it has velocity until {@link
     * #atRest} is called. {@link #at} places what it animates anew, so pose a scene before editing it. Like every edit
     * that changes baked light, this drops the bake with a warning.
     *
     * @param id the object's {@linkplain ObjectInfo#id id}
     * @param transform its new object-to-world matrix
     * @return the changed scene
     * @throws LanelightException if there is no such object, or the matrix is not finite and affine
     */
    default Scene withTransform(int id, Matrix4dc transform) {
        throw foreign();
    }

    /**
     * Moves all the objects that have a name, or lie in a group of that name, such as a placed model. They get
     * velocity as from {@link #withTransform}.
     *
     * @param name an object's {@linkplain ObjectInfo#name name}, or its start up to a slash
     * @param motion the transform in world space that follows each object's own
     * @return the changed scene
     * @throws LanelightException if no object has the name, or the matrix is not finite and affine
     */
    default Scene withMoved(String name, Matrix4dc motion) {
        throw foreign();
    }

    /**
     * Takes all velocity from the objects and from time, as a start for the edits of the next frame.
     *
     * @return the scene as it would be after standing still for a frame
     */
    default Scene atRest() {
        throw foreign();
    }

    /**
     * Replaces the material of all parts of one object.
     *
     * @param id the object's {@linkplain ObjectInfo#id id}
     * @param material the new material
     * @return the changed scene
     * @throws LanelightException if there is no such object
     */
    default Scene withMaterial(int id, Material material) {
        throw foreign();
    }

    /**
     * Replaces one light, or adds one.
     *
     * @param index the light's position in {@link #listLights}, or the size of that list to add one
     * @param light the new light
     * @return the changed scene
     * @throws LanelightException if the index is out of range
     */
    default Scene withLight(int index, Light light) {
        throw foreign();
    }

    /**
     * Lists the models, shapes and meshes that were placed.
     *
     * @return the instances in the order of their ids
     */
    default List<InstanceInfo> listInstances() {
        throw foreign();
    }

    /**
     * Returns the box around a part of the scene.
     *
     * @param part what to measure
     * @return the box, or nothing if the part is hidden
     * @throws LanelightException if the scene has no such part
     */
    default Optional<Box> boundingBox(Selection part) {
        throw foreign();
    }

    /**
     * Adds a model as one instance, whose id is the highest so far plus 1. Its lights, decals and animations come too, and its cameras and settings do not.
     *
     * @param name the name of the new instance
     * @param model a loaded or built scene, in the place where it is to be
     * @return the changed scene
     * @throws LanelightException if the scene would be too large
     */
    default Scene withAdded(String name, Scene model) {
        throw foreign();
    }

    /**
     * Removes a part. Instances keep their ids, and the later objects and primitives get lower ones. A model that loses a part is no longer animated, and its lights stay.
     *
     * @param part what to remove
     * @return the changed scene
     * @throws LanelightException if the scene has no such part
     */
    default Scene without(Selection part) {
        throw foreign();
    }

    /**
     * Hides a part, or shows it again. A hidden part casts no shadow, and keeps all its ids.
     *
     * @param part what to change
     * @param visible whether it is drawn
     * @return the changed scene
     * @throws LanelightException if the scene has no such part
     */
    default Scene withVisible(Selection part, boolean visible) {
        throw foreign();
    }

    /**
     * Places a part. Its first object gets the transform, and the others keep their places relative to that one.
     *
     * @param part what to change
     * @param transform the new object-to-world matrix
     * @return the changed scene
     * @throws LanelightException if the scene has no such part, or the matrix is not finite and affine
     */
    default Scene withTransform(Selection part, Matrix4dc transform) {
        throw foreign();
    }

    /**
     * Moves a part. It gets velocity from where it was in the previous frame, however many edits there have been since {@link #atRest}.
     *
     * @param part what to change
     * @param motion the transform in world space that follows each object's own
     * @return the changed scene
     * @throws LanelightException if the scene has no such part, or the matrix is not finite and affine
     */
    default Scene withMoved(Selection part, Matrix4dc motion) {
        throw foreign();
    }

    /**
     * Turns a part about the centre of its bounding box.
     *
     * @param part what to change
     * @param axis the direction of the axis in world space
     * @param degrees the angle, anticlockwise as seen from the end of the axis
     * @return the changed scene
     * @throws LanelightException if the scene has no such part, the part is hidden, or the axis has no length
     */
    default Scene withTurned(Selection part, Vector3dc axis, double degrees) {
        throw foreign();
    }

    /**
     * Scales a part about the centre of its bounding box.
     *
     * @param part what to change
     * @param size the length in metres that the longest side of its box is to have
     * @return the changed scene
     * @throws LanelightException if the scene has no such part, the part is hidden or a single point, or the size is not above 0
     */
    default Scene withFitted(Selection part, double size) {
        throw foreign();
    }

    /**
     * Moves a part up or down until it rests on a level floor.
     *
     * @param part what to change
     * @param height the floor's height in metres
     * @return the changed scene
     * @throws LanelightException if the scene has no such part, the part is hidden, or the height is not finite
     */
    default Scene withOnFloor(Selection part, double height) {
        throw foreign();
    }

    /**
     * Replaces all the materials of a part.
     *
     * @param part what to change
     * @param material the new material
     * @return the changed scene
     * @throws LanelightException if the scene has no such part
     */
    default Scene withMaterial(Selection part, Material material) {
        throw foreign();
    }

    /**
     * Changes one named material within a part. Whatever shares the material outside the part keeps it as it is.
     *
     * {@snippet :
     * Scene red = scene.withMaterial(Selection.named("truck"), "body", paint -> paint.withBaseColor(1, 0, 0));
     * }
     *
     * @param part what to change
     * @param name the {@linkplain Material#name name} of the material
     * @param change makes the new material from the old one
     * @return the changed scene
     * @throws LanelightException if the scene has no such part, or the part has no such material
     */
    default Scene withMaterial(Selection part, String name, UnaryOperator<Material> change) {
        throw foreign();
    }

    /**
     * Removes one light.
     *
     * @param index the light's position in {@link #listLights}
     * @return the changed scene
     * @throws LanelightException if the index is out of range
     */
    default Scene withoutLight(int index) {
        throw foreign();
    }

    /** Methods that were added after the first release have a default body, so that an application's own implementation still compiles. */
    private UnsupportedOperationException foreign() {
        return new UnsupportedOperationException(getClass().getName() + " is not a scene that Lanelight made");
    }
}
