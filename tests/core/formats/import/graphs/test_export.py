"""What `convert` writes, as NetworkX and a GIS see it; and what NetworkX writes, as we see it."""
import json, os, pathlib, subprocess, tempfile, unittest

import networkx

NETWORK = {
    "nodes": [{"id": "A", "label": '"é\n', "latitude": 10, "longitude": 170}, {"id": "B", "latitude": 30, "longitude": -170},
              {"id": "C", "x": 1.5, "y": -2}],
    "links": [{"source": "A", "target": "B", "length_km": 4000, "fibre_price": 7},
              {"source": "B", "target": "C", "fibres": 3, "directed": True}],
}
STUDY = {"format": "lightload-study", "version": 3, "model": "otdm", "title": "R&D", "network": NETWORK,
         "demands": [{"source": "A", "target": "C", "weight": 2.5}]}


def convert(data, name, ending):
    with tempfile.TemporaryDirectory() as folder:
        given, written = pathlib.Path(folder, name), pathlib.Path(folder, "out" + ending)
        given.write_text(json.dumps(data))
        said = subprocess.run([os.environ["LL_CLI"], "convert", given, written], check=True, capture_output=True, text=True)
        return json.loads(written.read_text()), said.stderr


class Export(unittest.TestCase):
    def test_networkx_reads_node_link(self):
        graph = networkx.node_link_graph(convert(STUDY, "s.lightload", ".json")[0])
        self.assertEqual(graph.graph["name"], "R&D")
        self.assertEqual(graph.graph["demands"], STUDY["demands"])
        self.assertEqual(graph.nodes["A"], {"label": '"é\n', "latitude": 10, "longitude": 170})
        self.assertCountEqual(graph.edges, [("A", "B"), ("B", "A"), ("B", "C")])
        self.assertEqual(graph["B"]["A"], {"fibres": 1, "length_km": 4000, "fibre_price": 7})
        self.assertEqual(graph["B"]["C"]["fibres"], 3)

    def test_we_read_what_networkx_writes(self):
        graph = networkx.grid_2d_graph(3, 4)
        networkx.set_edge_attributes(graph, 80.0, "length_km")
        networkx.set_node_attributes(graph, float("nan"), "latitude")
        network = convert(networkx.node_link_data(graph), "grid.json", ".lightload")[0]["network"]
        self.assertEqual(len(network["nodes"]), 12)
        self.assertEqual([link["length_km"] for link in network["links"]], [80] * 17)

    def test_geojson_breaks_at_the_date_line_and_owns_up_to_what_has_no_place(self):
        written, said = convert(STUDY, "s.lightload", ".geojson")
        self.assertEqual([feature["geometry"] for feature in written["features"]], [
            {"type": "Point", "coordinates": [170, 10]}, {"type": "Point", "coordinates": [-170, 30]}, None,
            {"type": "MultiLineString", "coordinates": [[[170, 10], [180, 20]], [[-180, 20], [-170, 30]]]}, None])
        self.assertIn("will not draw", said)

    def test_both_come_back(self):
        for ending in ".json", ".geojson":
            study = convert(convert(STUDY, "s.lightload", ending)[0], "back" + ending, ".lightload")[0]
            self.assertEqual(study["network"], NETWORK)
            self.assertEqual(study.get("demands"), STUDY["demands"] if ending == ".json" else None)


if __name__ == "__main__":
    unittest.main()
