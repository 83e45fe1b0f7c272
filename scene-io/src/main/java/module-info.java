/** Reads scenes, and writes and compares images. */
module dev.lanelight.io {
    requires transitive dev.lanelight.core;
    requires transitive java.desktop;
    requires be.twofold.tinybcdec;
    requires com.fasterxml.jackson.core;
    requires com.google.common.jimfs;
    requires com.twelvemonkeys.imageio.dds;
    requires com.twelvemonkeys.imageio.tga;
    requires com.twelvemonkeys.imageio.tiff;
    requires com.twelvemonkeys.imageio.webp;
    requires dev.lanelight.compiler;
    requires drako;
    requires jdk.zipfs;
    requires org.jspecify;
    requires org.lwjgl.assimp.natives;
    requires org.lwjgl.ktx.natives;
    requires org.lwjgl.meshoptimizer.natives;
    requires org.lwjgl.natives;
    requires org.lwjgl.tinyexr.natives;
    requires webp.imageio;
    // The module webp.imageio needs Kotlin, and Jimfs needs Guava, but they have no descriptors in which to say so.
    requires com.google.common;
    requires kotlin.stdlib;

    exports dev.lanelight.io;
}
