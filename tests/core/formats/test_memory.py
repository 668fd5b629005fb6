"""Opens large studies with lightload-cli, whose path is in $LL_CLI, in little memory."""
import gzip, json, os, pathlib, resource, subprocess, tempfile, unittest

CLI = os.environ["LL_CLI"]
SANITIZED = b"san.so" in subprocess.check_output(["ldd", CLI])
N_NODES = 500


@unittest.skipIf(SANITIZED, "a sanitizer reserves more memory than any limit allows")
class Memory(unittest.TestCase):
    def info(self, megabytes, packed=False, **members):
        """Runs with that much memory for data."""
        text = json.dumps({"format": "lightload-study", "version": 1, "model": "otdm", **members}).encode()
        with tempfile.TemporaryDirectory() as folder:
            path = pathlib.Path(folder, "large.lightload")
            path.write_bytes(gzip.compress(text, 1) if packed else text)
            return subprocess.run([CLI, "info", path, "--format", "json"], text=True, capture_output=True,
                                  preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (megabytes * 10**6,) * 2))

    def test_long_lists_open_in_less_than_their_tree(self):
        """The study has 13 MB, and its tree would take 250."""
        done = self.info(150, network={"nodes": [{"id": n} for n in range(N_NODES)]}, demands=[
            {"source": a, "target": b, "weight": 0.12345} for a in range(N_NODES) for b in range(N_NODES) if a != b])
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(json.loads(done.stdout)["demands"], N_NODES * (N_NODES - 1))

    def test_what_would_not_fit_is_refused(self):
        for done in (self.info(100, notes=[[1, 2]] * 500000), self.info(50, title="x" * 40 * 10**6),
                     self.info(50, packed=True, title="x" * 40 * 10**6)):
            self.assertEqual(done.returncode, 1, done.stderr)
            self.assertRegex(done.stderr, "large.lightload: .*memory.*ulimit")


if __name__ == "__main__":
    unittest.main()
