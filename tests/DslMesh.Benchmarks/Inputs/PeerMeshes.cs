namespace DslMesh.Benchmarks;

/// <summary>The L-shape with n × n squares in each unit square, and two triangles in each square.</summary>
internal static class PeerMeshes
{
    /// <summary>DOLFINx's very mesh, as one coarse mesh: every diagonal points away from the origin.</summary>
    public static Mesh Given(int n)
    {
        int side = 2 * n + 1;
        var numbers = new int?[side * side];
        List<double> coordinates = [];
        List<int> cells = [];

        int Vertex(int i, int j)
        {
            ref int? number = ref numbers[(j + n) * side + i + n];
            if (number is null)
            {
                number = coordinates.Count / 2;
                coordinates.AddRange((double)i / n, (double)j / n);
            }
            return number.Value;
        }

        foreach (var (right, up) in new[] { (1, 1), (-1, 1), (-1, -1) })
        {
            for (int square = 0; square < n * n; square++)
            {
                int i = square % n * right, j = square / n * up, near = Vertex(i, j), far = Vertex(i + right, j + up);
                cells.AddRange(near, Vertex(i + right, j), far, near, Vertex(i, j + up), far);
            }
        }
        return Mesh.Create(2, [.. coordinates], [.. cells]);
    }

    /// <summary>
    /// The Fichera domain with n³ cubes in each unit cube, each cut into six around the diagonal away from the origin.
    /// </summary>
    public static Mesh GivenSolid(int n)
    {
        int[][] orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        (int side, List<int> cells) = (2 * n + 1, []);
        for (int octant = 1; octant < 8; octant++)
        {
            int[] steps =
                [.. Enumerable.Range(0, 3).Select(axis => ((octant >> axis) % 2 == 0 ? 1 : -1) * (int)Math.Pow(side, axis))];
            for (int cube = 0; cube < n * n * n; cube++)
            {
                int near = side * side * side / 2 + cube % n * steps[0] + cube / n % n * steps[1] + cube / (n * n) * steps[2];
                foreach (int[] order in orders)
                {
                    cells.AddRange(near, near + steps[order[0]], near + steps[order[0]] + steps[order[1]], near + steps.Sum());
                }
            }
        }

        IEnumerable<int> lattice =
            Enumerable.Range(0, side * side * side).SelectMany(i => new[] { i % side, i / side % side, i / (side * side) });
        return Mesh.Create(3, [.. lattice.Select(i => (double)(i - n) / n)], [.. cells]);
    }

    /// <summary>The same vertices by bisection of the coarsest such mesh. Half the diagonals run the other way.</summary>
    public static Mesh Bisected(int n)
    {
        int halvings = int.TrailingZeroCount(n);
        return Given(n >> halvings).RefineUniformly(2 * halvings);
    }
}
