"""Checks with h5py every array of the strips that DslMesh.FileChecks writes."""
import sys
from pathlib import Path

import h5py
import numpy as np

paths = [path for path in Path(sys.argv[1]).glob("strip-*.h5") if "facets" not in path.name]
assert {"strip-5461.h5", "strip-16383.h5"} <= {path.name for path in paths}
for path in paths:
    count = int(path.stem.split("-")[1])
    vertices = np.arange(count + 2)
    with h5py.File(path) as cells, h5py.File(path.with_stem(path.stem + "_facets")) as facets:
        assert np.array_equal(cells["geometry"], np.c_[vertices, vertices % 2]), path
        assert np.array_equal(np.sort(cells["topology"], axis=1), np.arange(count)[:, None] + [0, 1, 2]), path
        assert np.array_equal(cells["group"], np.full(count, 7)), path
        assert np.array_equal(np.bincount(np.ravel(facets["topology"])), np.full(count + 2, 2)), path
        assert np.array_equal(facets["group"], np.full(count + 2, 3)), path
print(len(paths), "sizes")
