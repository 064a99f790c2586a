"""Opens every export with a reader that is not ours. scripts/test-exports runs this."""

import json
import os
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

import pytmx
from PIL import Image

WORLD = ["world", "--set", "map.width=253", "--set", "map.height=253"]
NASTY = 'A "b" <c> & d\\n \\N &amp; 港'
VALIDATE = """require('gltf-validator').validateBytes(new Uint8Array(require('fs').readFileSync(process.argv[1])))
    .then(report => console.log(JSON.stringify(report)))"""


def run(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


class Exports(unittest.TestCase):
    def setUp(self):
        self.out = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def export(self, request, *flags):
        """Returns the map.json of the same request."""
        run(os.environ["QUESTLOOM"], "generate", *request, "--quests", "0", "--out", self.out)
        run(os.environ["QUESTLOOM"], "export", *request, *flags, "--out", self.out)
        return self.json("map.json")

    def json(self, name):
        return json.loads((self.out / name).read_text())

    def image(self, name):
        return self.enterContext(Image.open(self.out / name))

    def nasty_dungeon(self):
        pack = {"rooms": {"shrine": {"name": NASTY}}, "texts": {"key_names": ['<"key">']}}
        (self.out / "pack.json").write_text(json.dumps(pack))
        return ["dungeon", "--pack", self.out / "pack.json", "--set", "map.stamps=shrine", "--set", "map.width=80"]

    def test_a_landscape_made_by_unreals_rules_has_the_maps_heights(self):
        for flags, side in [([], 253), (["--size", "505"], 505)]:
            world = self.export(WORLD, "--format", "png,r16", *flags)
            image, notes = self.image("height.png"), self.json("landscape.json")
            self.assertEqual((image.size, image.mode), ((side, side), "I;16"))
            samples = struct.unpack(f"<{side * side}H", (self.out / "height.r16").read_bytes())
            self.assertEqual(image.tobytes(), struct.pack(f"<{side * side}H", *samples))
            self.assertEqual((min(samples), max(samples)), (0, 65535))
            for region in world["graph"]["regions"]:
                (x, y, z), scale = region["position"], notes["unreal_scale"]
                sample = image.getpixel((round(100 * x / scale[0]), round(100 * z / scale[1])))
                self.assertAlmostEqual(
                    (sample - 32768) / 128 * scale[2] + notes["unreal_location_z"], 100 * y, delta=0.2
                )

    def test_splat_maps_layers_and_masks_agree(self):
        world = self.export(WORLD, "--format", "splat,layers,masks")
        legend = self.json("splat.json")
        planes = {id: plane for name, ids in legend.items() for id, plane in zip(ids, self.image(name).split())}
        self.assertEqual({sum(weights) for weights in zip(*(plane.tobytes() for plane in planes.values()))}, {255})
        for index, (id, plane) in enumerate(planes.items()):
            self.assertEqual(self.image(f"layer-{index}-{id}.png").tobytes(), plane.tobytes())
        self.assertEqual(self.image("mask-roads.png").tobytes(), planes["road"].tobytes())
        x, _, z = max(world["rivers"], key=lambda river: len(river["points"]))["points"][5]
        self.assertEqual(self.image("mask-rivers.png").getpixel((round(x / 2), round(z / 2))), 255)

    def test_khronos_finds_no_fault_in_any_glb(self):
        for request, flags, meshes in [
            (WORLD, [], 3),
            (WORLD, ["--lod", "2"], 3),
            (["dungeon"], [], 1),
            (["islands"], [], 1),
        ]:
            self.export(request, "--format", "glb", *flags)
            report = json.loads(run("node", "-e", VALIDATE, self.out / "map.glb"))
            self.assertEqual([issue for issue in report["issues"]["messages"] if issue["severity"] < 2], [])
            self.assertEqual(report["info"]["drawCallCount"], meshes)

    def test_pytmx_reads_the_tiles_rooms_and_things(self):
        dungeon = self.export(self.nasty_dungeon(), "--format", "tiled")
        tiled = pytmx.TiledMap(str(self.out / "map.tmx"))
        kinds = {"#": "wall", ",": "corridor", "+": "door", "L": "locked_door"}
        self.assertEqual((tiled.width, tiled.height, self.image("tiles.png").size), (80, 64, (96, 16)))
        for y, row in enumerate(dungeon["tiles"]):
            found = [tiled.get_tile_properties(x, y, 0)["type"] for x in range(80)]
            self.assertEqual(found, [kinds.get(symbol, "floor") for symbol in row])
        self.assertEqual(tiled.get_layer_by_name("rooms")[0].name, NASTY)
        self.assertEqual(tiled.get_layer_by_name("doors")[0].name, '<"key">')
        things = [(thing.name, thing.type, thing.x / 8, thing.tier) for thing in tiled.get_layer_by_name("things")[2:]]
        self.assertEqual(things, [(it["id"], it["kind"], it["position"][0], it["tier"]) for it in dungeon["things"]])

    def test_graphviz_draws_the_graph_with_its_names_as_they_are(self):
        graph = self.export(self.nasty_dungeon(), "--format", "dot")["graph"]
        for program in [["dot"], ["neato", "-n"]]:
            drawn = json.loads(run(*program, "-Tjson", self.out / "graph.dot"))
            names = [next(op["text"] for op in node["_ldraw_"] if op["op"] == "T") for node in drawn["objects"]]
            self.assertEqual(names, [region["name"] for region in graph["regions"]])
            ends = sorted((edge["tail"], edge["head"]) for edge in drawn["edges"])
            self.assertEqual(ends, [(edge["from"], edge["to"]) for edge in graph["edges"]])

    def test_a_tree_of_paths_has_a_leaf_for_each_and_keeps_names_as_text(self):
        cast = {
            "places": [{"id": "inn", "region": 0}],
            "characters": [{"id": "player", "at": "inn"}, {"id": "rat", "name": NASTY, "at": "inn"}],
            "items": [{"id": "dose", "role": "poison", "at": "player"}],
        }
        (self.out / "own.json").write_text(json.dumps(cast))
        flags = ["--cast", self.out / "own.json", "--set", 'quests.plot.steps=["kill rat"]', "--trees"]
        run(os.environ["QUESTLOOM"], "generate", "--quests", "plot:1", *flags, "--out", self.out)
        drawn = json.loads(run("dot", "-Tjson", self.out / "quest-0.dot"))
        leaves = len(drawn["objects"]) - len({edge["tail"] for edge in drawn["edges"]})
        self.assertEqual(leaves, json.loads((self.out / "quests.json").read_text())["quests"][0]["path_count"])
        self.assertEqual((leaves, len(drawn["edges"])), (2, len(drawn["objects"]) - 1))
        words = [op["text"] for node in drawn["objects"] for op in node.get("_ldraw_", []) if op["op"] == "T"]
        self.assertIn(f"Fight and kill {NASTY}.", " ".join(words))


if __name__ == "__main__":
    unittest.main()
