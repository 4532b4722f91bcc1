#!/usr/bin/env python3
"""The verdict of .ci/run, in a project of two tests whose ./dev only runs CTest."""

import os
import pathlib
import shutil
import subprocess
import tempfile
import unittest

RUN = pathlib.Path(__file__).resolve().parents[2] / ".ci/run"
DEV = """#!/bin/sh
[ "$1" != test ] || ctest --test-dir build/release --output-junit "$STERNMUL_REPORTS/release.0.xml"
"""
TESTS = """
add_test(plain true)
add_test(published sh -c "exit {status}")
set_tests_properties(published PROPERTIES LABELS {label} SKIP_RETURN_CODE 77)
"""
PASS, FAIL, SKIP = 0, 1, 77


def run_ci(has_vectors, status, label="vectors"):
    with tempfile.TemporaryDirectory() as scratch:
        root = pathlib.Path(scratch)
        for folder in [".ci", "build/release", *(["vectors"] if has_vectors else [])]:
            (root / folder).mkdir(parents=True)
        shutil.copy(RUN, root / ".ci")
        (root / "dev").write_text(DEV)
        (root / "dev").chmod(0o755)
        (root / "build/release/CTestTestfile.cmake").write_text(TESTS.format(status=status, label=label))
        done = subprocess.run([root / ".ci/run"], env={**os.environ, "STERNMUL_VECTORS": str(root / "vectors")},
                              capture_output=True, text=True)
    return done.returncode, done.stdout


class Vectors(unittest.TestCase):
    def test_a_clone_without_them_passes_and_says_what_it_skipped(self):
        status, output = run_ci(has_vectors=False, status=SKIP)
        self.assertEqual(status, 0, output)
        self.assertRegex(output, r"\nSKIPPED: published\n.*STERNMUL_VECTORS.*\n1 passed, 0 failed\n$")

    def test_with_them_nothing_is_skipped(self):
        status, output = run_ci(has_vectors=True, status=PASS)
        self.assertEqual(status, 0, output)
        self.assertNotIn("skipped", output.lower())

    def test_with_them_a_skip_fails(self):
        status, output = run_ci(has_vectors=True, status=SKIP)
        self.assertEqual(status, 1, output)
        self.assertIn("'published' did not run", output)

    def test_with_them_having_no_vector_test_fails(self):
        self.assertEqual(run_ci(has_vectors=True, status=PASS, label="other")[0], 1)

    def test_a_failure_counts_either_way(self):
        for has_vectors in (False, True):
            self.assertEqual(run_ci(has_vectors, status=FAIL)[0], 1)


if __name__ == "__main__":
    unittest.main()
