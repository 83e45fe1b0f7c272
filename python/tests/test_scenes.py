import json
import os
import subprocess

import numpy as np
import pytest
import trimesh
from PIL import Image

import lanelight as ll

SIZE = (64, 48)


def test_a_model_is_fitted_stood_on_the_floor_recoloured_and_masked(renderer, front, truck, square):
    scene = ll.Scene(env="studio")
    placed = scene.add(ll.load(truck), size=2.0, on_floor=True, position=(0, 0, 0), label="truck")
    wall = scene.add(square, scale=20, position=(0, 0, -4))
    placed.materials["body"].base_color = (1, 0, 0)
    scene.add(ll.PointLight(position=(2, 3, 2), intensity=30))
    f = renderer.render(scene, front, SIZE, ["color", "depth", "instance", "object", "base_color"])

    assert (f.color.shape, f.color.dtype, f.depth.shape, f.depth.dtype) == ((48, 64, 4), np.uint8, (48, 64), np.float32)
    wanted = np.full((48, 64), wall.id)
    wanted[8:24, 16:48] = placed.id
    np.testing.assert_array_equal(f.instance, wanted)
    np.testing.assert_allclose(f.depth, np.where(wanted == wall.id, 8, 4), rtol=1e-6)
    assert f.boxes == {placed.id: (16, 8, 32, 16), wall.id: (0, 0, 64, 48)}
    assert len(np.unique(f.object)) == 3
    np.testing.assert_allclose(f.base_color[[11, 20], 24], [(1, 0, 0), (0.216, 0, 0)], atol=0.005)
    np.testing.assert_allclose(f.base_color[16, 40], (0, 0, 1))
    assert f.color[11, 24, 0] > 2 * int(f.color[11, 24, 2])


def test_frames_have_the_commands_pixels(renderer, front, truck, tmp_path):
    pose = np.array(front.pose)
    pose[:3, 3] = (12, 6.3, 5)
    options = ["--size=64x48", "--aa=fxaa", "--intrinsics=60,70,30,20", "--exposure=1", "--fog-density=0.1"]
    options.append("--pose=" + ",".join(map(str, pose.ravel())))
    subprocess.run([os.environ["LANELIGHT_COMMAND"], "render", truck, *options, "-o", tmp_path / "a.png"], check=True)
    scene = ll.Scene.open(truck, exposure=1, fog={"density": 0.1})
    f = renderer.render(scene, ll.Camera(K=(60, 70, 30, 20), pose=pose), SIZE, aa="fxaa")
    np.testing.assert_array_equal(f.color, Image.open(tmp_path / "a.png").convert("RGBA"))
    f.save(tmp_path / "b.png")
    np.testing.assert_array_equal(f.color, Image.open(tmp_path / "b.png"))
    assert f._repr_png_() == (tmp_path / "b.png").read_bytes()
    np.testing.assert_allclose(f.K, [[60, 0, 30], [0, 70, 20], [0, 0, 1]])
    np.testing.assert_allclose(f.pose, pose, atol=1e-12)


def test_things_move_hide_and_go_without_loading_again(renderer, front, truck, square):
    scene = ll.Scene()
    first = scene.add(ll.load(truck), size=1)
    second = scene.add(square, position=(1, 1, 0))
    truck.unlink()

    def render():
        return renderer.render(scene, front, SIZE, ["instance", "flow"])

    before = render()
    first.position = (-1, 0, 0)
    moved = render()
    assert (before.boxes[first.id].x, moved.boxes[first.id].x) == (24, 8)
    np.testing.assert_allclose(moved.flow[24, 12], (-16, 0), atol=1e-3)
    first.rotation = (0, 0, 90)
    assert render().boxes[first.id] == (12, 16, 8, 16)
    second.visible = False
    assert list(render().boxes) == [first.id]
    second.visible = True
    scene.remove(first)
    assert render().boxes == {second.id: (40, 0, 16, 16)}
    assert scene.add(square).id == 3


def test_later_frames_leave_earlier_arrays_alone(renderer, front, square):
    scene = ll.Scene()
    placed = scene.add(square)
    kept = []
    for step in range(12):
        placed.position = (0, 0, -step)
        kept.append(renderer.render(scene, front, SIZE, ["depth"]).depth[24, 31:33])
    np.testing.assert_allclose([row[0] for row in kept], np.arange(4, 16), rtol=1e-6)


@pytest.mark.parametrize("backend", ["reference", "simd"])
def test_a_region_is_a_cut_of_the_whole(front, square, backend):
    scene = ll.Scene(bloom=0.1, ssao=True)
    scene.add(square, rotation=(30, 30, 0))
    with ll.Renderer(backend) as renderer:
        for buffers in (["color", "depth"], ["linear", "depth"]):
            whole = renderer.render(scene, front, SIZE, buffers)
            part = renderer.render(scene, front, SIZE, buffers, region=(20, 15, 13, 9))
            for name in buffers:
                np.testing.assert_array_equal(part[name], whole[name][15:24, 20:33])


def test_a_tilted_model_rests_on_its_lowest_vertex():
    cone = ll.Mesh([(0, 1, 0), (-1, 0, 0), (1, 0, 0)], [(0, 1, 2)])
    placed = ll.Scene().add(cone, rotation=(0, 0, 160), on_floor=True, position=(0, 2, 0))
    assert placed.bounds[0, 1] == pytest.approx(2)


def test_glass_has_a_mask_a_depth_and_a_normal_in_camera_space(renderer):
    scene = ll.Scene()
    glass = scene.add(ll.Shape("sphere", radius=1, segments=128), material=ll.Material(transmission=1, roughness=0))
    camera = ll.Camera(eye=(4, 0, 0), target=(0, 0, 0), orthographic=2)
    f = renderer.render(scene, camera, (65, 65), ["instance", "depth", "opaque_depth", "camera_normal"])
    assert f.instance[32, 32] == glass.id
    assert (f.depth[32, 32], f.opaque_depth[32, 32]) == (pytest.approx(3, abs=1e-3), 0)
    x, y = 16 * 2 / 65, 8 * 2 / 65
    np.testing.assert_allclose(f.camera_normal[32 - 8, 32 + 16], (x, y, np.sqrt(1 - x * x - y * y)), atol=2e-3)


@pytest.mark.parametrize("colored", ["vertex", "face", "texture"])
def test_a_trimesh_keeps_its_colours(renderer, front, colored):
    mesh = trimesh.creation.box()
    if colored == "texture":
        image = Image.new("RGB", (4, 4), (255, 128, 0))
        material = trimesh.visual.material.SimpleMaterial(image, diffuse=(255, 255, 255, 255))
        mesh.visual = trimesh.visual.TextureVisuals(uv=np.full((8, 2), 0.5), material=material)
    else:
        setattr(mesh.visual, colored + "_colors", (255, 128, 0, 255))
    f = renderer.render(mesh, front, SIZE, ["base_color", "depth", "metallic"])
    np.testing.assert_allclose(f.base_color[24, 32], (1, 0.216, 0), atol=0.005)
    assert (f.depth[24, 32], f.metallic[24, 32]) == (pytest.approx(3.5), 0)


def test_a_texture_can_be_an_array(renderer, front):
    corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    mesh = ll.Mesh(np.c_[corners * (2, -2) + (-1, 1), [0] * 4], [(0, 2, 1), (0, 3, 2)], uv=corners)
    image = np.zeros((8, 8, 3), np.uint8)
    image[:4, :, 0] = image[:, :4, 2] = 255
    scene = ll.Scene()
    scene.add(mesh, material=ll.Material(base_color_texture=image))
    f = renderer.render(scene, front, SIZE, ["base_color"])
    np.testing.assert_allclose(f.base_color[[16, 16, 32], [24, 40, 24]], [(1, 0, 1), (1, 0, 0), (0, 0, 1)])


def test_coco_masks_decode_to_the_instance_buffer(renderer, front, square, tmp_path):
    scene = ll.Scene()
    corner = scene.add(square, position=(-1.7, 1.3, 0), rotation=(0, 0, 20), label='a "b"')
    scene.add(square)
    with ll.CocoWriter(tmp_path, categories=["other"]) as coco:
        frames = [renderer.render(scene, front, SIZE, ["color", "instance"]) for _ in range(2)]
        for frame in frames:
            coco.add(frame)
    data = json.loads((tmp_path / "annotations.json").read_text())
    assert data["categories"] == [{"id": 1, "name": "other"}, {"id": 2, "name": 'a "b"'}]
    assert [(one["image_id"], one["category_id"]) for one in data["annotations"]] == [(1, 2), (2, 2)]
    assert Image.open(tmp_path / data["images"][1]["file_name"]).size == SIZE
    counts = data["annotations"][0]["segmentation"]["counts"]
    mask = np.repeat(np.arange(len(counts)) % 2, counts).reshape(64, 48).T
    np.testing.assert_array_equal(mask, frames[0].instance == corner.id)
    assert mask[0, 0] == 1
    assert data["annotations"][0]["area"] == mask.sum()


def test_hlsl_runs_on_arrays(renderer):
    shade = ll.HlslFunction(
        "float Gain; float Shade(float3 n, float3 l, out uint lit) { lit = dot(n, l) > 0; return Gain * dot(n, l); }",
        "Shade",
        bind={"Gain": 2},
    )
    normals = np.random.default_rng(1).integers(-8, 8, (1000, 3))
    np.testing.assert_array_equal(shade(normals, [[1, 2, 3]]), np.c_[2 * normals @ (1, 2, 3), normals @ (1, 2, 3) > 0])
    with pytest.raises(ll.LanelightError, match="takes 6 values, not 4"):
        shade(normals, 1)
    with pytest.raises(ll.LanelightError, match=r"inline\.hlsl:1:.*missing"):
        ll.HlslFunction("float F() { return missing; }", "F")


@pytest.mark.parametrize(
    ("act", "message"),
    [
        (lambda r: ll.load("missing.glb"), "missing.glb: no such file"),
        (lambda r: ll.Mesh([(0, 0, 0)], [(0, 1, 2)]), "faces count from 0 to 2"),
        (lambda r: r.render(ll.Scene(blom=1)), "bloom"),
        (lambda r: r.render(ll.Scene(), buffers=["dept"]), "depth"),
        (lambda r: r.render(ll.Scene(), size=(0, 4)), "0x4"),
        (lambda r: r.render(ll.Scene(), ll.Camera(pose=np.full((4, 4), np.nan))), "pose must be finite"),
        (lambda r: r.render(ll.Scene(), ll.Camera(eye=(0, 0, 1), fov=500)), "500"),
        (lambda r: ll.Material(roughness=3)._described(), "roughness"),
    ],
)
def test_bad_input_is_explained_and_the_worker_lives(renderer, act, message):
    renderer.render(ll.Scene(), size=(8, 8))
    pid = renderer.pid
    with pytest.raises(ll.LanelightError, match=message) as raised:
        act(renderer)
    assert type(raised.value) is ll.LanelightError
    assert renderer.pid == pid


def test_a_models_warnings_are_given_once(renderer, truck):
    (truck.parent / "body.png").unlink()
    with pytest.warns(ll.LanelightWarning, match="body.png") as given:
        renderer.render(ll.load(truck), size=(8, 8))
    assert len(given) == 1
