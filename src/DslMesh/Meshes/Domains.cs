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
                    corner += path[step] switch { 0 => new Point(signs.X, 0), 1 => new Point(0, signs.Y), _ => new Point(0, 0, signs.Z) };
                    int known = corner == doubled ? -1 : points.IndexOf(corner);

                    // Backwards, which puts the diagonal first: it is the refinement edge.
                    vertices[dimension - step] = known < 0 ? points.Count : known;
                    if (known < 0)
                    {
                        points.Add(corner);
                    }
                }

                cells.AddRange(vertices);
            }
        }

        int[] ordered = [.. cells];
        return new Mesh(new CoarseMesh(dimension, [.. points], ordered, FacetMatching.Neighbours(dimension, points.Count, ordered)));
    }
}
