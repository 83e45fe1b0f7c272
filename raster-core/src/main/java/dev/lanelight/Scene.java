package dev.lanelight;

import java.util.List;
import java.util.Map;

/** Objects, lights, cameras and a look. Immutable. Not for implementing; {@code Scenes} reads one from a file. */
public interface Scene {
    /** The cameras by name, in the file's order. */
    Map<String, Camera> cameras();

    /** What could not be loaded as the file meant it, one line each. */
    List<String> warnings();

    /** The names of the animations; an unnamed one goes by its number. */
    List<String> animations();

    /**
     * The scene posed at a time, which is held at the animation's ends. Cameras and lights move with it.
     *
     * @param secondsPerFrame how long ago the last frame was, for {@link Aov#VELOCITY}
     */
    Scene at(String animation, double seconds, double secondsPerFrame);

    /** The scene with the time that materials see, and no animation posed. {@link #at} sets that time too. */
    Scene atTime(double seconds, double secondsPerFrame);

    /** Replaces the light from all round. */
    Scene withEnvironment(Environment environment);

    /** Turns the environment to this angle about Y, anticlockwise as seen from above. */
    Scene withEnvironmentRotation(double degrees);

    /** Multiplies the environment's brightness. */
    Scene withEnvironmentTimes(double factor);

    /** Makes every light cast shadows, or none. */
    Scene withShadows(boolean on);

    /** A floor under the scene that shows nothing but the shadows of its lights and its environment. */
    Scene withGround(boolean on);

    /** Darkens creases, as far as the screen shows them. */
    Scene withAmbientOcclusion(boolean on);

    /** Lets glossy surfaces mirror what is on the screen. */
    Scene withScreenReflections(boolean on);

    /** Changes what shows where there is no surface, and not the light. */
    Scene withBackground(Background background);

    /** At 0 stops, 1 cd/m² is 1 before the tone curve; each stop doubles that. */
    Scene withExposure(double stops);

    /** Brings the picture's usual brightness to mid grey. The stops of {@link #withExposure} come on top. */
    Scene withAutoExposure(boolean on);

    /** Spreads this share of all light, from 0 to 1, as a lens does. */
    Scene withBloom(double share);

    /** Keeps the shutter open for this share of the time since the last frame, from 0 to 1. */
    Scene withMotionBlur(double shutter);

    /** The curve from linear light to 8-bit pixels. */
    Scene withToneMap(ToneMap toneMap);

    /** Keeps textures sharp at a slant with up to this many probes, from 1 (the default) to 16. */
    Scene withTextureAnisotropy(int probes);
}
