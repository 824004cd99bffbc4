namespace DslMesh;

/// <summary>Coarse meshes of the standard domains. Each has a vertex at the origin.</summary>
public static class Domains
{
    /// <summary>The square (−1, 1)², in 8 triangles.</summary>
    public static Mesh Square() => Kuhn(2, _ => true);

    /// <summary>The square (−1, 1)² where 0 &lt; θ &lt; 3π/2, in 6 triangles.</summary>
    public static Mesh LShape() => Kuhn(2, signs => signs.X < 0 || signs.Y > 0);

    /// <summary>The square (−1, 1)² cut from (0, 0) to (1, 0), in 8 triangles. The point (1, 0) is two vertices.</summary>
    public static Mesh Slit() => Kuhn(2, _ => true, doubled: new Point(1, 0));

    /// <summary>
    /// A polygonal sector of the unit disc, 0 &lt; θ &lt; <paramref name="opening"/>: a fan of up to 8 equal triangles around the
    /// origin. At 2π it is slit along θ = 0, and the point (1, 0) is two vertices.
    /// </summary>
    /// <param name="opening">The angle at the origin, in radians, from 1e-6 to 2π.</param>
    /// <exception cref="ArgumentOutOfRangeException">The angle is out of range.</exception>
    public static Mesh Sector(double opening)
    {
        const double Rounding = 1e-14;
        if (!(opening >= 1e-6 && opening <= Math.Tau + Rounding))
        {
            throw new ArgumentOutOfRangeException(
                nameof(opening), Invariant($"The opening is {opening}; give an angle in radians from 1e-6 to 2π."));
        }

        // In half turns, so that a side along an axis lies on it exactly.
        double turn = opening / Math.PI, quarters = Math.Round(4 * turn) / 4;
        turn = Math.Abs(turn - quarters) < Rounding ? quarters : turn;
        int count = turn <= 1.0 / 3 ? 1 : 2 * (int)Math.Ceiling(2 * turn);
        IEnumerable<Point> rim = Enumerable.Range(0, count + 1).Select(k => turn * ((double)k / count))
            .Select(angle => new Point(double.CosPi(angle) + 0.0, double.SinPi(angle) + 0.0));

        // Pairs of triangles share their refinement edge, so that bisecting all of them needs no closure.
        IEnumerable<int> cells = Enumerable.Range(0, count).SelectMany(k => new[] { k + 2 - k % 2, 0, k + 1 + k % 2 });
        return FromOrdered(2, [default, .. rim], [.. cells]);
    }

    /// <summary>The cube (−1, 1)³, in 48 tetrahedra.</summary>
    public static Mesh Cube() => Kuhn(3, _ => true);

    /// <summary>The cube (−1, 1)³ without [0, 1]³, in 42 tetrahedra.</summary>
    public static Mesh Fichera() => Kuhn(3, signs => signs.X < 0 || signs.Y < 0 || signs.Z < 0);

    /// <summary>In each orthant, one simplex for each path along the axes from the origin to the far corner.</summary>
    private static Mesh Kuhn(int dimension, Func<Point, bool> hasOrthant, Point? doubled = null)
    {
        int[][] paths = dimension == 2 ? [[0, 1], [1, 0]] : [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        List<Point> points = [default];
        List<int> cells = [];

        // A search among numbers, which the JIT need not compile as it would one among points.
        List<int> keys = [0];
        for (int orthant = 0; orthant < 1 << dimension; orthant++)
        {
            // The Gray code goes round the origin, so that neighbouring cells follow each other.
            int flips = orthant ^ (orthant >> 1);
            var signs = new Point(1 - 2 * (flips & 1), 1 - (flips & 2), 1 - (flips & 4) / 2);
            foreach (int[] path in hasOrthant(signs) ? paths : [])
            {
                int[] vertices = new int[dimension + 1];
                Point corner = default;
                for (int step = 0; step < dimension; step++)
                {
                    corner += path[step] switch { 0 => new(signs.X, 0), 1 => new(0, signs.Y), _ => new Point(0, 0, signs.Z) };
                    int key = (int)(corner.X + (3 * corner.Y) + (9 * corner.Z));
                    int known = corner == doubled ? -1 : keys.IndexOf(key);

                    // Backwards, which puts the diagonal first: it is the refinement edge.
                    vertices[dimension - step] = known < 0 ? points.Count : known;
                    if (known < 0)
                    {
                        points.Add(corner);
                        keys.Add(key);
                    }
                }

                cells.AddRange(vertices);
            }
        }

        return FromOrdered(dimension, [.. points], [.. cells]);
    }

    /// <summary>
    /// Compares all pairs of sides. For so few cells, that is far quicker than compiling the code that checks users' meshes.
    /// </summary>
    private static Mesh FromOrdered(int dimension, Point[] points, int[] cells)
    {
        int corners = dimension + 1;
        int[] sides = new int[cells.Length], neighbours = new int[cells.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            // A side is the bit mask of its vertices.
            for (int other = 1; other < corners; other++)
            {
                sides[i] |= 1 << cells[i - i % corners + (i + other) % corners];
            }

            neighbours[i] = ~Link.To(i / corners, i % corners);
            if (Array.IndexOf(sides, sides[i], 0, i) is >= 0 and int facing)
            {
                (neighbours[i], neighbours[facing]) = (~neighbours[facing], ~neighbours[i]);
            }
        }

        return new Mesh(new CoarseMesh(dimension, points, cells, neighbours) { HasFirstEdges = true });
    }
}
