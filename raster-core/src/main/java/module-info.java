/** The renderer, its public API and the reference backend. */
@SuppressWarnings("module") // The modules that it exports to are compiled after it.
module dev.lanelight.core {
    requires transitive org.joml;
    requires dev.lanelight.compiler;
    requires org.jspecify;

    exports dev.lanelight;
    exports dev.lanelight.internal.backend to
            dev.lanelight.gl,
            dev.lanelight.io,
            dev.lanelight.simd;
    exports dev.lanelight.internal.bake to
            dev.lanelight.io;
    exports dev.lanelight.internal.cache to
            dev.lanelight.simd;
    exports dev.lanelight.internal.debug to
            dev.lanelight.io;
    exports dev.lanelight.internal.device to
            dev.lanelight.gl,
            dev.lanelight.io,
            dev.lanelight.simd;
    exports dev.lanelight.internal.pipeline to
            dev.lanelight.io;
    exports dev.lanelight.internal.pipeline.request to
            dev.lanelight.io;
    exports dev.lanelight.internal.relight to
            dev.lanelight.io;
    exports dev.lanelight.internal.scene to
            dev.lanelight.io;
    exports dev.lanelight.internal.scene.camera to
            dev.lanelight.io;
    exports dev.lanelight.internal.scene.environment to
            dev.lanelight.io;
    exports dev.lanelight.internal.scene.light to
            dev.lanelight.gl,
            dev.lanelight.io;
    exports dev.lanelight.internal.scene.material to
            dev.lanelight.io;
    exports dev.lanelight.internal.scene.mesh to
            dev.lanelight.gl,
            dev.lanelight.io,
            dev.lanelight.simd;
    exports dev.lanelight.internal.scene.settings to
            dev.lanelight.io;
    exports dev.lanelight.internal.shading to
            dev.lanelight.io,
            dev.lanelight.simd;
    exports dev.lanelight.internal.standalone to
            dev.lanelight.io;
    exports dev.lanelight.internal.support to
            dev.lanelight.gl,
            dev.lanelight.io,
            dev.lanelight.simd;
    exports dev.lanelight.internal.texture to
            dev.lanelight.gl,
            dev.lanelight.io,
            dev.lanelight.simd;

    uses dev.lanelight.internal.backend.BackendProvider.Simd;
    uses dev.lanelight.internal.backend.BackendProvider.Gl;
}
